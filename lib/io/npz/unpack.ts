import { crc32 } from "node:zlib";
import { quote } from "../../core/mod.ts";
import { chunkReader, Input } from "../input/mod.ts";
import type { Member } from "./zip_directory.ts";

const MOST_UNPACKED_BYTES = 2 ** 34;
/** No deflated stream expands by more. */
const BEST_RATIO = 1032;
/** Up to this ratio, memory is set aside for a member on the directory's word. */
const CREDIBLE_RATIO = 16;
/** Small, because a piece is unpacked whole. */
const DEFLATED_PIECE = 1 << 15;
const STORED_PIECE = 1 << 20;

/** Refuses sizes that cannot be true, or are beyond the limit, before anything is unpacked. */
export function checkSizes(members: Member[]): void {
  const odd = members.find(({ size, packedSize, isDeflated }) =>
    isDeflated ? size > BEST_RATIO * packedSize : size !== packedSize
  );
  if (odd) {
    throw new RangeError(
      `${quote(odd.name)} is damaged: it claims ${odd.size} bytes, but is packed in ${odd.packedSize}`,
    );
  }
  const total = members.filter(({ isDeflated }) => isDeflated).reduce((sum, { size }) => sum + size, 0);
  if (total > MOST_UNPACKED_BYTES) {
    throw new RangeError(`the archive unpacks to ${total} bytes; the limit is ${MOST_UNPACKED_BYTES / 2 ** 30} GiB`);
  }
}

export function hasCredibleSize({ size, packedSize }: Member): boolean {
  return size <= CREDIBLE_RATIO * packedSize;
}

/** The content of a member, which is unpacked as it is read. */
export function unpack(member: Member): Input {
  return new Input({ ...chunkReader(verified(member)), size: hasCredibleSize(member) ? member.size : undefined });
}

/** The last chunk is held back until the checksum is known, as a reader need not ask for more after it. */
async function* verified(member: Member): AsyncGenerator<Uint8Array> {
  const { name, isDeflated, size, checksum } = member;
  const damaged = (reason: string): RangeError => new RangeError(`${quote(name)} is damaged: ${reason}`);
  let found = 0, sum = 0;
  try {
    for await (const chunk of isDeflated ? inflated(member) : pieces(member, STORED_PIECE)) {
      found += chunk.length;
      sum = crc32(chunk, sum);
      if (found > size) throw damaged(`it is longer than the ${size} bytes that it claims`);
      if (found === size && sum !== checksum) throw damaged("its checksum is wrong");
      yield chunk;
    }
  } catch (error) {
    throw error instanceof TypeError ? damaged("it cannot be unpacked") : error;
  }
  if (found < size) throw damaged(`it has ${found} of the ${size} bytes that it claims`);
}

function inflated(member: Member): AsyncIterable<Uint8Array> {
  return ReadableStream.from(pieces(member, DEFLATED_PIECE)).pipeThrough(new DecompressionStream("deflate-raw"));
}

function* pieces({ file, start, packedSize }: Member, length: number): Generator<Uint8Array<ArrayBuffer>> {
  for (let at = 0; at < packedSize; at += length) yield file.read(start + at, Math.min(length, packedSize - at));
}
