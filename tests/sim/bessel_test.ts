import { bessel, besselOverDisc } from "../../lib/sim/bessel.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { integrate } from "../integrate.ts";
import { besselIntegral } from "./bessel_integral.ts";

Deno.test("J0, J4 and their means over a disc equal integrals on both sides of the change of series", () => {
  const points = [0, 0.1, 1, 2, 2.404825557695773, 4, 7.5, 12.999, 13, 20, 60];
  for (const order of [0, 4]) {
    const far = [...points, 3000], exact = (x) => besselIntegral(order, x);
    assertWithin(`J${order}`, far.map((x) => bessel(order, x)), far.map(exact), () => 1e-11);
    const means = points.map((x) => integrate((r) => 2 * r * exact(r * x), 0, 1, 600));
    assertWithin(`mean of J${order}`, points.map((x) => besselOverDisc(order, x)), means, () => 1e-11);
  }
});

Deno.test("J4 keeps its relative accuracy near 0", () => {
  assertClose("J4", [bessel(4, 1e-7), besselOverDisc(4, 1e-7)], [1e-28 / 384, 1e-28 / 1152], 1e-13);
});
