import assert from "node:assert/strict";
import { type ThomasOptions, thomasProcess, thomasXi } from "../../lib/sim/mod.ts";
import { assertClose, assertWithin } from "../assert_close.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { mean, meansAndErrors, variance } from "../statistics.ts";

const OPTIONS = { clusterDensity: 1e-3, sigma: 1.5, meanMembers: 5, boxsize: 40 };
const VOLUME = OPTIONS.boxsize ** 3;
const MEAN_SIZE = OPTIONS.clusterDensity * VOLUME * OPTIONS.meanMembers;

type Points = ReturnType<typeof thomasProcess>;

function realisations(count: number): Points[] {
  return Array.from({ length: count }, (_, seed) => thomasProcess({ ...OPTIONS, seed }));
}

/** xi from a direct count, against the expected density so that its mean over realisations is unbiased. */
function measureXi({ x, y, z }: Points, bins: number[]): number[] {
  const squared = (offset: number): number => Math.min(Math.abs(offset), OPTIONS.boxsize - Math.abs(offset)) ** 2;
  const pairs = new Array(bins.length - 1).fill(0);
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) {
      const r = Math.sqrt(squared(x[i] - x[j]) + squared(y[i] - y[j]) + squared(z[i] - z[j]));
      if (r < bins[pairs.length]) pairs[bins.findLastIndex((edge) => edge <= r)] += 2;
    }
  }
  const shell = (i: number): number => 4 / 3 * Math.PI * (bins[i + 1] ** 3 - bins[i] ** 3);
  return pairs.map((count, i) => count / (MEAN_SIZE ** 2 * shell(i) / VOLUME) - 1);
}

Deno.test("a seed, by default 0, decides the catalog", () => {
  assert.deepEqual(thomasProcess(OPTIONS), thomasProcess({ ...OPTIONS, seed: 0 }));
  assert.notDeepEqual(thomasProcess(OPTIONS), thomasProcess({ ...OPTIONS, seed: 1 }));
});

Deno.test("points lie inside the box, even where clusters are wider than it", () => {
  for (const sigma of [1.5, 500]) {
    const { x, y, z } = thomasProcess({ ...OPTIONS, sigma });
    assert.ok(x.length > 0 && y.length === x.length && z.length === x.length);
    assert.ok([...x, ...y, ...z].every((coordinate) => coordinate >= 0 && coordinate < OPTIONS.boxsize));
  }
});

Deno.test("the number of points has the mean and variance of a Poisson number of Poisson clusters", () => {
  const sizes = realisations(1000).map(({ x }) => x.length);
  assertClose("mean", [mean(sizes)], [MEAN_SIZE], 0.02);
  assertClose("variance", [variance(sizes)], [MEAN_SIZE * (1 + OPTIONS.meanMembers)], 0.14);
});

Deno.test("the mean xi of many realisations is the closed form, within four standard errors", () => {
  const bins = [0, 1, 2, 3, 4.5, 6, 10];
  const samples = realisations(300).map((points) => measureXi(points, bins));
  const { means, errors } = meansAndErrors(samples);
  const expected = thomasXi(OPTIONS, { bins });
  assert.ok(errors[1] < 0.02 * expected[1], "the comparison is too noisy to show anything");
  assertWithin("xi", means, expected, (_: number, bin: number) => 4 * errors[bin]);
});

Deno.test("a box without clusters is empty", () => {
  assert.equal(thomasProcess({ ...OPTIONS, clusterDensity: 1e-15 }).x.length, 0);
});

Deno.test("thomasProcess refuses bad options before it draws anything", () => {
  const using = (changes: object) => (): Points => thomasProcess({ ...OPTIONS, ...changes } as ThomasOptions);
  assertRefuses(using({ boxSize: 10 }), TypeError, /Did you mean "boxsize"/);
  assertRefuses(using({ meanMembers: undefined }), TypeError, /meanMembers must be a number/);
  assertRefuses(using({ sigma: -1 }), RangeError, /sigma must be above 0, but is -1/);
  assertRefuses(using({ seed: 0.5 }), RangeError, /seed must be a whole number/);
  assertRefuses(using({ boxsize: 1e6 }), RangeError, /at most 200000000 clusters or points/);
});
