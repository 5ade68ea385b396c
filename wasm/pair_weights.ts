/** What changes a pair's weight from the product of its points' weights: their bits, and the angle between them. */
import { BITS_OFFSET, Slot } from "./abi.ts";
import { binOf, edgeAt, Job, slot } from "./job.ts";
import { keyOf, weightOf } from "./point.ts";

/** The address of a point's own weight and bits. Its record's weight is the one that it has with a random point. */
// @inline
export function bitsOf(point: usize): usize {
  return <usize> load<f64>(point + Job.recordBytes - 8);
}

// @inline
export function bitsInCommon(bits: usize, word: u64): u32 {
  return <u32> popcnt(load<u64>(bits, BITS_OFFSET) & word);
}

// @inline
export function weightOfBits(common: u32): f64 {
  return load<f64>(Job.bitWeights + 8 * common);
}

/** The weight of the records `a` and `b`, apart from any upweight. */
// @inline
export function weightOfPair(a: usize, b: usize): f64 {
  return Job.bitWords == 0 ? weightOf(a) * weightOf(b) : weightByBits(bitsOf(a), bitsOf(b));
}

function weightByBits(first: usize, second: usize): f64 {
  let common: u32 = 0;
  for (let offset: usize = 0; offset < <usize> (8 * Job.bitWords); offset += 8) {
    common += bitsInCommon(first + offset, load<u64>(second + offset, BITS_OFFSET));
  }
  return load<f64>(first) * load<f64>(second) * weightOfBits(common);
}

/** Wherever angles matter, the keys are unit vectors. */
export function squaredChordOf(a: usize, b: usize): f64 {
  const x = keyOf(b, 0) - keyOf(a, 0), y = keyOf(b, 1) - keyOf(a, 1), z = keyOf(b, 2) - keyOf(a, 2);
  return x * x + y * y + z * z;
}

/** Linear in the squared chord, and so in the cosine of the angle; 1 outside the table. */
export function upweightAt(squaredChord: f64): f64 {
  const last = <i32> slot(Slot.Upweights) - 1;
  const chords = <usize> slot(Slot.UpweightChords), values = <usize> slot(Slot.UpweightValues);
  if (last < 0 || squaredChord < edgeAt(chords, 0) || squaredChord > edgeAt(chords, last)) return 1;
  const above = binOf(chords, last, squaredChord), low = edgeAt(chords, above - 1);
  const share = (squaredChord - low) / (edgeAt(chords, above) - low);
  return (1 - share) * edgeAt(values, above - 1) + share * edgeAt(values, above);
}
