import { quote } from "../../core/mod.ts";
import { Input } from "./input.ts";
import { chunkReader, fileReader, type Reader, urlReader } from "./readers.ts";

/** A file: its path, its `file:`, `http:` or `https:` URL, or its bytes. */
export type Source = string | URL | Uint8Array | ArrayBuffer;

const URL_START = /^(https?|file):\/\//i;

/** Opens `source` for the duration of `use`, and puts its name in front of whatever is found wrong with it. */
export async function withInput<T>(owner: string, source: Source, use: (input: Input) => Promise<T>): Promise<T> {
  const { name, open } = identify(owner, source);
  let reader: Reader | undefined;
  try {
    reader = await open();
    return await use(new Input(reader));
  } catch (error) {
    throw withName(name, error);
  } finally {
    await reader?.close();
  }
}

function identify(owner: string, source: Source): { name: string; open(): Reader | Promise<Reader> } {
  if (source instanceof ArrayBuffer) return identify(owner, new Uint8Array(source));
  if (source instanceof Uint8Array) {
    return { name: "the given bytes", open: () => ({ ...chunkReader([source]), size: source.length }) };
  }
  if (source instanceof URL) {
    // A password or a signed query does not belong in an error message.
    const name = `${source.protocol}//${source.host}${source.pathname}`;
    return { name, open: () => source.protocol === "file:" ? fileReader(source) : urlReader(source) };
  }
  if (typeof source !== "string" || source === "") {
    throw new TypeError(`${owner} needs a path, a URL or bytes, but got ${quote(source)}`);
  }
  return URL_START.test(source) ? identify(owner, new URL(source)) : { name: source, open: () => fileReader(source) };
}

/** The runtime's errors about permissions name the file already, and pass unchanged. */
function withName(name: string, error: unknown): unknown {
  if (error instanceof Deno.errors.NotFound) return new Deno.errors.NotFound(`${name}: there is no such file`);
  if (error instanceof RangeError) return new RangeError(`${name}: ${error.message}`);
  if (error instanceof TypeError) return new TypeError(`${name}: ${error.message}`, { cause: error });
  return error;
}
