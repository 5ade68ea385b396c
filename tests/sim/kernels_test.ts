import { sinc } from "../../lib/core/mod.ts";
import { KERNELS } from "../../lib/sim/light/kernels.ts";
import { assertWithin } from "../assert_close.ts";

Deno.test("Lanczos weights are the normalised products of two sincs, also next to a sample", () => {
  for (const radius of [3, 4, 5, 7, 11]) {
    for (const t of [0, 1e-300, 1e-17, 1e-9, 0.3, 0.5, 0.8, 1 - 1e-16, 1]) {
      const weights = new Float64Array(2 * radius), angles = weights.map((_, i) => Math.PI * (t + radius - 1 - i));
      const plain = angles.map((angle) => sinc(angle) * sinc(angle / radius)), sum = plain.reduce((a, b) => a + b);
      KERNELS[`lanczos${radius}`].weigh(t, weights);
      assertWithin(`radius ${radius} at ${t}`, weights, plain.map((value) => value / sum), () => 1e-14);
    }
  }
});
