/** A rectangle of pixels, and the place of the profile's origin, counted from the centre of its first pixel. */
export interface Stamp {
  width: number;
  height: number;
  x: number;
  y: number;
}
