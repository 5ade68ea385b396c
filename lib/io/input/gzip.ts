import type { Gunzip } from "node:zlib";
import { damaged } from "./damage.ts";
import { Input } from "./input.ts";
import { chunkReader } from "./readers.ts";

const STEP = 1 << 18;

/** Tables pack by 2 to 20 and deflate by 1032 at most. Files that unpack to less than `FREE_BYTES` have no limit. */
const MAX_EXPANSION = 500;
const FREE_BYTES = 2 ** 28;

/** How far to look for a wrong checksum once the content has been refused, since that would be the real cause. */
const SEARCH_BYTES = 2 ** 24;

export async function isGzip(input: Input): Promise<boolean> {
  const [first, second] = await input.peek(2);
  return first === 0x1f && second === 0x8b;
}

/** Gives `use` the content of a gzip file, and then checks the rest of it, unless only its start is wanted. */
export async function withUnpacked<T>(
  packed: Input,
  use: (input: Input) => Promise<T>,
  startOnly: boolean,
): Promise<T> {
  const reader = chunkReader(unpack(packed)), input = new Input(reader);
  try {
    if (await isGzip(input)) throw new RangeError("the file is gzipped twice; unpack it once first");
    const result = await use(input);
    if (!startOnly) await input.skip(Infinity);
    return result;
  } catch (error) {
    await input.skip(SEARCH_BYTES);
    throw error;
  } finally {
    await reader.close();
  }
}

/** Uses zlib, since `DecompressionStream` refuses a second member, as bgzip and `cat` make. */
async function* unpack(packed: Input): AsyncIterable<Uint8Array> {
  const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: STEP });
  const feeding = feed(packed, gunzip).catch((error: Error) => void gunzip.destroy(error));
  let size = 0;
  try {
    for await (const chunk of gunzip.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>) {
      size += chunk.length;
      checkExpansion(size, gunzip.bytesWritten);
      yield chunk;
    }
    await feeding;
  } catch (error) {
    const { code, message } = error as Error & { code?: unknown };
    throw String(code).startsWith("Z_") ? damaged("gzip", message) : error;
  } finally {
    gunzip.destroy();
  }
}

async function feed(packed: Input, gunzip: Gunzip): Promise<void> {
  let fed = 0;
  while (!gunzip.destroyed) {
    const chunk = (await packed.peek(STEP)).slice();
    if (chunk.length === 0) return void gunzip.end();
    await packed.skip(chunk.length);
    await new Promise((resolve) => gunzip.write(chunk, resolve));
    fed += chunk.length;
    // zlib stops without a word at what is not another member. Zeros are padding; anything else may be lost rows.
    const unused = chunk.subarray(Math.max(0, chunk.length - (fed - gunzip.bytesWritten)));
    if (unused.some((byte) => byte !== 0)) throw damaged("gzip", "other data follows its end");
  }
}

function checkExpansion(unpacked: number, packed: number): void {
  if (unpacked <= FREE_BYTES || unpacked <= MAX_EXPANSION * packed) return;
  throw new RangeError(
    `the gzip file unpacks to over ${MAX_EXPANSION} times its size, which is the limit; unpack it first`,
  );
}
