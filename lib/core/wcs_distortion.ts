/** The polynomials that bend a tangent plane. */
import type { SipTerms, TpvTerms } from "./wcs.ts";

export const MAX_TPV_TERMS = 40;

export function withSip({ a, b }: SipTerms, dx: number, dy: number): [dx: number, dy: number] {
  return [dx + polynomial(a, dx, dy), dy + polynomial(b, dx, dy)];
}

function polynomial(terms: SipTerms["a"], x: number, y: number): number {
  return terms.reduceRight((total, row) => total * x + row.reduceRight((sum, term) => sum * y + term, 0), 0);
}

export function withTpv({ pv1, pv2 }: TpvTerms, u: number, v: number): [u: number, v: number] {
  const [east, north] = [-u / 3600, v / 3600];
  return [-3600 * tpvSeries(pv1, east, north), 3600 * tpvSeries(pv2, north, east)];
}

/** Terms go by degree, from own^n to other^n, and an odd degree ends with r^n. */
function tpvSeries(terms: readonly number[], own: number, other: number): number {
  let total = 0;
  for (let degree = 0, at = 0; at < terms.length; degree++) {
    for (let k = 0; k <= degree; k++) total += (terms[at++] ?? 0) * own ** (degree - k) * other ** k;
    if (degree % 2 === 1) total += (terms[at++] ?? 0) * Math.hypot(own, other) ** degree;
  }
  return total;
}
