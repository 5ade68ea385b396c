import { chunkReader, Input } from "../input/mod.ts";

const SAMPLE_BYTES = 1024;
const CHUNK_BYTES = 1 << 20;

const utf8 = new TextDecoder("utf-8", { fatal: true });
const windows1252 = new TextDecoder("windows-1252");

/** The text of `input` without a byte-order mark, in an encoding that agrees with ASCII: UTF-16 becomes UTF-8. */
export async function openText(input: Input): Promise<Input> {
  const encoding = utf16Encoding(await input.peek(4));
  const text = encoding ? new Input(chunkReader(transcode(input, encoding))) : input;
  const start = await text.peek(SAMPLE_BYTES);
  if (start.includes(0)) {
    throw new RangeError(`the file is of no known format, and the NUL at byte ${start.indexOf(0)} rules out text`);
  }
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) await text.skip(3);
  return text;
}

/** Bytes as UTF-8, or else as Windows-1252. A wrong code page can garble a name, but no digit. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return windows1252.decode(bytes);
  }
}

/** UTF-16 shows itself by its byte-order mark, or by the zero half of each ASCII character. */
function utf16Encoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
}

async function* transcode(input: Input, encoding: string): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  let chunk: Uint8Array;
  do {
    chunk = await input.peek(CHUNK_BYTES);
    yield encoder.encode(decoder.decode(chunk, { stream: chunk.length > 0 }));
  } while (await input.skip(chunk.length) > 0);
}
