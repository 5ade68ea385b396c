/**
 * Compile-time choices. AssemblyScript makes a copy of a function for each type argument, so these types stand for the
 * values 0, 1 and 2 of an enum. A constant argument to an inlined function is not enough: the optimiser merges the
 * copies again.
 */
export type Zero = u8;
export type One = u16;
export type Two = u32;

/** The values of `Second`. */
export type WithoutSecond = Zero;
export type WithPi = One;
export type WithMu = Two;

/** The values of `Lookup`. */
export type ByEven = Zero;
export type ByLog = One;
export type ByTable = Two;

// @inline
export function valueOf<Choice>(): i32 {
  return alignof<Choice>();
}
