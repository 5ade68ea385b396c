/** The columns of the HSM catalog for one stamp, of a star or of its model. */
import type { AdaptiveMoments } from "../adaptive_moments.ts";
import { calculateMoments, type Moments } from "../calculate_moments.ts";
import { type Star, starShape } from "../stars/mod.ts";

export const SECOND_ORDER = ["T", "g1", "g2"];
export const FOURTH_ORDER = ["T4", "g41", "g42", "h41", "h42"];
export const RAW_MOMENTS = "M00 M10 M01 M11 M20 M02 M21 M12 M30 M03 M22 M31 M13 M40 M04 M22n M33n M44n".split(" ");

const FLAG = { failed: 1, negativeFlux: 2, offCenter: 4 };

/** In arcsec. */
const MOST_OFF_CENTER = 1;

/** `flag`, `flux` and the names above, without those that could not be measured. */
export function measureStar(star: Star, wantsMoments: boolean): Record<string, number | undefined> {
  const shape = starShape(star), { status, flux, x, y, sigma, e1, e2, g1, g2 } = shape;
  if (status !== "ok") return { flag: status === "negative-flux" ? FLAG.negativeFlux : FLAG.failed };
  const flag = Math.hypot(x, y) > MOST_OFF_CENTER ? FLAG.offCenter : 0;
  const basic = { flag, flux, T: 2 * sigma ** 2 / Math.sqrt(1 - e1 ** 2 - e2 ** 2), g1, g2 };
  if (!wantsMoments) return basic;
  const moments = momentsOf(star);
  return moments ? { ...basic, ...fourthOrderOf(moments, shape), ...moments } : { ...basic, flag: flag | FLAG.failed };
}

function momentsOf({ image, weight, x, y }: Star): Moments | undefined {
  try {
    const options = { weight, position: [x, y] as const, thirdOrder: true, fourthOrder: true, radial: true };
    return calculateMoments(image, options).moments;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

/** Three times the distortion is what an elliptical Gaussian has of the spin-2 moment. */
function fourthOrderOf({ M11, M22, M31, M13, M40, M04 }: Moments, { e1, e2 }: AdaptiveMoments): Moments {
  const square = M11 ** 2;
  return {
    T4: M22 / M11,
    g41: M31 / square - 3 * e1,
    g42: M13 / square - 3 * e2,
    h41: M40 / square,
    h42: M04 / square,
  };
}
