import { logBins } from "../../lib/core/mod.ts";
import { thomasWp, thomasXi } from "../../lib/sim/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { integrate } from "../integrate.ts";

const MODEL = { clusterDensity: 3e-4, sigma: 1.7 };

/** From far inside a cluster to far out in its tail. */
const BINS = [0, ...logBins(1e-4, 40, 30)];

function xiAt(r: number): number {
  const { clusterDensity, sigma } = MODEL;
  return Math.exp(-r * r / (4 * sigma ** 2)) / (clusterDensity * (4 * Math.PI * sigma ** 2) ** 1.5);
}

/** The mean of a function of radius over each shell or ring. */
function binMeans(profile: (r: number) => number, dimensions: number): number[] {
  return BINS.slice(1).map((high, i) => {
    const low = BINS[i];
    const integral = integrate((r) => profile(r) * r ** (dimensions - 1), low, high, 400);
    return integral * dimensions / (high ** dimensions - low ** dimensions);
  });
}

Deno.test("thomasXi is the mean of xi(r) over each shell", () => {
  // The tail is a difference of two shares near 1, so its error is absolute.
  assertWithin("xi", thomasXi(MODEL, { bins: BINS }), binMeans(xiAt, 3), (xi: number) => 1e-9 * xi + 1e-15);
});

Deno.test("thomasWp is the mean over each ring of xi integrated along the line of sight", () => {
  for (const pimax of [0.01, 2, 9, 30]) {
    const wpAt = (rp: number): number => 2 * integrate((pi) => xiAt(Math.sqrt(rp * rp + pi * pi)), 0, pimax, 30);
    assertClose(`wp to ${pimax}`, thomasWp(MODEL, { bins: BINS, pimax }), binMeans(wpAt, 2), 1e-9);
  }
});

Deno.test("bins far beyond a cluster give 0", () => {
  const bins = [1e3, 1e4, 1e9];
  assertClose("xi", thomasXi(MODEL, { bins }), [0, 0]);
  assertClose("wp", thomasWp(MODEL, { bins, pimax: 1e6 }), [0, 0]);
});

Deno.test("the closed forms refuse bad models and bins", () => {
  assertRefuses(() => thomasXi({ ...MODEL, sigma: 0 }, { bins: BINS }), RangeError, /sigma must be above 0/);
  assertRefuses(() => thomasXi(MODEL, { bins: [-1, 1] }), RangeError, /bins must not be negative, but start at -1/);
  assertRefuses(() => thomasXi(MODEL, { bins: BINS, pimax: 1 } as never), TypeError, /no option "pimax"/);
  assertRefuses(() => thomasWp(MODEL, { bins: BINS } as never), TypeError, /pimax must be a number/);
});
