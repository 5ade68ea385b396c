/**
 * Rice codes, as the FITS standard has them. After the first pixel come the differences of neighbours, folded to be
 * positive, in blocks. A block's code gives the number of low bits that are kept as they are; the rest is in unary.
 */

export const RICE_BLOCK = 32;

/** By the bytes of a pixel: the bits of a block's code, and the code of a block that is not packed. Code 0 is flat. */
const CODES: Record<number, { codeBits: number; plain: number }> = {
  1: { codeBits: 3, plain: 7 },
  2: { codeBits: 4, plain: 15 },
  4: { codeBits: 5, plain: 26 },
};

/** Room after the last byte for a read of a whole word. */
const SLACK = 8;

let scratch = new Uint8Array(1 << 16), scratchView = new DataView(scratch.buffer);

/** Fills `pixels`, whose low `size` bytes are the values. Returns whether the codes came to just the given bytes. */
export function decodeRice(bytes: Uint8Array, pixels: Int32Array, size: number, block: number): boolean {
  if (scratch.length < bytes.length + SLACK) {
    scratch = new Uint8Array(2 * bytes.length + SLACK);
    scratchView = new DataView(scratch.buffer);
  }
  scratch.set(bytes);
  scratch.fill(0, bytes.length, bytes.length + SLACK);
  const view = scratchView, { codeBits, plain } = CODES[size], bits = 8 * size, end = 8 * bytes.length;
  let value = wideBitsAt(view, 0, bits), at = bits;
  for (let i = 0; i < pixels.length;) {
    const code = wordAt(view, at) >>> (32 - codeBits), stop = Math.min(i + block, pixels.length);
    at += codeBits;
    if (code > plain || at > end) return false;
    if (code === 0) { for (; i < stop; i++) pixels[i] = value; }
    for (const low = code - 1; i < stop; i++) {
      let folded = 0;
      if (code === plain) {
        folded = wideBitsAt(view, at, bits);
        at += bits;
      } else {
        let word = wordAt(view, at);
        for (; word === 0 && at <= end; word = wordAt(view, at)) folded += 24, at += 24;
        const zeros = Math.clz32(word);
        at += zeros + 1;
        folded = (folded + zeros) << low | wordAt(view, at) >>> 1 >>> (31 - low);
        at += low;
      }
      if (at > end) return false;
      pixels[i] = value = value + (folded >>> 1 ^ -(folded & 1)) | 0;
    }
  }
  return end - at < 8;
}

/** At least 25 bits from the bit `at` on, at the top of a word. */
function wordAt(view: DataView, at: number): number {
  return view.getInt32(at >>> 3) << (at & 7);
}

function wideBitsAt(view: DataView, at: number, count: number): number {
  return (wordAt(view, at) & ~0xffff | wordAt(view, at + 16) >>> 16) >>> (32 - count) | 0;
}

export function encodeRice(pixels: ArrayLike<number>, size: number): Uint8Array {
  const { codeBits, plain } = CODES[size], bits = 8 * size, spare = 32 - bits;
  // The choice of `low` keeps the unary part to a few bits a pixel.
  const out = new BitWriter((size + 1) * pixels.length + SLACK), folded = new Uint32Array(RICE_BLOCK);
  out.put(pixels[0], bits);
  for (let start = 0; start < pixels.length; start += RICE_BLOCK) {
    const count = Math.min(RICE_BLOCK, pixels.length - start);
    let total = 0;
    for (let i = 0; i < count; i++) {
      const step = pixels[start + i] - pixels[Math.max(start + i - 1, 0)] << spare >> spare;
      folded[i] = step << 1 ^ step >> 31;
      total += folded[i];
    }
    const low = 32 - Math.clz32(total / count / 2), code = total === 0 ? 0 : Math.min(low + 1, plain);
    out.put(code, codeBits);
    for (let i = 0; i < count && code > 0; i++) {
      if (code !== plain) out.putUnary(folded[i] >>> low);
      out.put(folded[i], code === plain ? bits : low);
    }
  }
  return out.written();
}

class BitWriter {
  readonly #bytes: Uint8Array;
  #at = 0;

  constructor(capacity: number) {
    this.#bytes = new Uint8Array(capacity);
  }

  /** Appends the low `count` bits of `value`. */
  put(value: number, count: number): void {
    while (count > 0) {
      const room = 8 - (this.#at & 7), taken = Math.min(room, count);
      count -= taken;
      this.#bytes[this.#at >>> 3] |= (value >>> count & (1 << taken) - 1) << (room - taken);
      this.#at += taken;
    }
  }

  putUnary(zeros: number): void {
    this.#at += zeros;
    this.put(1, 1);
  }

  written(): Uint8Array {
    return this.#bytes.slice(0, Math.ceil(this.#at / 8));
  }
}
