/** Simulated stars with a known PSF. */
import { Random } from "../../lib/core/mod.ts";
import { makeStar } from "../../lib/psf/mod.ts";
import { draw, gaussian, shear, shift, withFlux } from "../../lib/sim/mod.ts";

/** Mirrored and skewed, so that no confusion of axes cancels. */
export const WCS = { type: "affine", jacobian: [0.03, 0.25, 0.27, -0.02] } as const;

/** Size, g1 and g2, to first order in the position. */
export function truthAt(x: number, y: number): number[] {
  return [0.45 + x / 1e4, 0.06 - y / 1e4, (x - y) / 2e4];
}

export function lightAt(x: number, y: number, round = (sigma: number) => gaussian({ sigma })) {
  const [size, g1, g2] = truthAt(x, y);
  return shear(round(size), { g1, g2 });
}

/** Stars of flux 5000 on 1000 x 1000 pixels. `light` gets a position and the star's number. */
export function simulatedField(
  count: number,
  { light = (x, y, _i) => lightAt(x, y), noise = 0, size = 19, offset = (_i) => [0.04, -0.03], method = "fft" } = {},
) {
  const random = new Random(5);
  const stars = Array.from({ length: count }, (_, i) => {
    const [x, y] = [1000 * random.uniform(), 1000 * random.uniform()];
    const stamp = draw(shift(withFlux(light(x, y, i), 5000), offset(i)), { wcs: WCS, size, center: [x, y], method });
    const data = stamp.data.map((value) => value + noise * random.normal());
    return makeStar({ ...stamp, data }, { x, y, weight: 1 / (noise || 1) ** 2, properties: { color: i % 3, id: i } });
  });
  return { stars, skipped: [], chips: [{ chipnum: 0, wcs: WCS }], warnings: [] };
}

export function changed(field, change) {
  return { ...field, stars: field.stars.map((star, i) => ({ ...star, ...change(star, i) })) };
}
