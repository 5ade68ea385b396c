/** LZ4. hyparquet's decoder fails on an empty block, and cannot copy from the block before, as frames need. */

const MAGIC = 0x184d2204;
const [HAS_DICTIONARY, HAS_SIZE, HAS_BLOCK_CHECKSUMS] = [0x01, 0x08, 0x10];
const MAX_EXPANSION = 255;
const SHORTEST_MATCH = 4;

/** Unpacks one frame of `size` bytes. */
export function unpackLz4Frame(packed: Uint8Array, size: number): Uint8Array {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length), flags = packed[4];
  if (view.getUint32(0, true) !== MAGIC || flags & HAS_DICTIONARY || size > MAX_EXPANSION * packed.length) {
    throw broken();
  }
  const output = new Uint8Array(size);
  let at = flags & HAS_SIZE ? 15 : 7, filled = 0;
  for (let word = view.getInt32(at, true); word !== 0; word = view.getInt32(at, true)) {
    const block = packed.subarray(at + 4, at + 4 + (word & 0x7fffffff)), isStored = word < 0;
    if (isStored) output.set(block, filled);
    filled = isStored ? filled + block.length : unpackBlock(block, output, filled);
    at += block.length + (flags & HAS_BLOCK_CHECKSUMS ? 8 : 4);
  }
  return output.subarray(0, filled);
}

/** Unpacks one bare block of `size` bytes. */
export function unpackLz4Block(packed: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  return output.subarray(0, unpackBlock(packed, output, 0));
}

/** Returns how much of the output is filled afterwards. */
function unpackBlock(block: Uint8Array, output: Uint8Array, filled: number): number {
  let at = 0;
  while (true) {
    const token = block[at++];
    let literals = token >> 4, match = token & 15;
    if (literals === 15) { do literals += block[at]; while (block[at++] === 255); }
    if (!(at + literals <= block.length && filled + literals <= output.length)) throw broken();
    while (literals-- > 0) output[filled++] = block[at++];
    if (at === block.length) return filled;
    const distance = block[at++] | block[at++] << 8;
    if (match === 15) { do match += block[at]; while (block[at++] === 255); }
    const end = filled + match + SHORTEST_MATCH;
    if (!(distance > 0 && distance <= filled && end <= output.length)) throw broken();
    for (; filled < end; filled++) output[filled] = output[filled - distance];
  }
}

function broken(): Error {
  return new Error("its LZ4 data cannot be unpacked");
}
