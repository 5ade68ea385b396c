import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import { assignPatches, linearBins } from "../../mod.ts";
import { MISSING } from "../../lib/plot/draw/colors.ts";
import { plot } from "../../lib/plot/mod.ts";
import { skyRandoms } from "../../lib/sim/mod.ts";
import { all, assertNear, parse, ReadPanel, texts } from "./read_svg.ts";
import { mapOf, xiOf } from "./results.ts";

const [RED, WHITE, BLUE] = ["#67001f", "#f2efee", "#053061"];
const bins = linearBins(0, 10, 10);

Deno.test("xi(rp, pi) is mirrored, with uneven bins at their true size", () => {
  const panel = new ReadPanel(plot(mapOf("rppi", [0, 2, 4], [0, 1, 4], (rp, pi) => rp > 2 ? 0 : pi > 1 ? -1 : 1)));
  for (const [x, y] of [[1, 1], [-1, 1], [1, -1], [-1, -1]]) {
    assert.deepEqual([panel.colorAt(x, 0.9 * y), panel.colorAt(x, 1.1 * y), panel.colorAt(3 * x, y / 2)], [
      RED,
      BLUE,
      WHITE,
    ]);
  }
  assert.equal(panel.area.attributes.width, panel.area.attributes.height);
});

Deno.test("signed pi is not mirrored, and what has no value is grey", () => {
  const panel = new ReadPanel(plot(mapOf("rppi", [1, 2, 3], [-2, 0, 2], (rp, pi) => rp > 2 ? NaN : pi)));
  const colors = [[-1.5, 1], [-1.5, -1], [2.5, 1], [0.5, 1]].map(([x, y]) => panel.colorAt(x, y));
  assert.deepEqual(colors, [RED, BLUE, MISSING, MISSING]);
});

Deno.test("contours lie at their level, and do not run around holes or borders", () => {
  const cone = mapOf("rppi", bins, bins, (rp, pi) => rp < 1 && pi < 1 ? NaN : 20 - Math.hypot(rp, 2 * pi));
  const [line] = new ReadPanel(plot(cone, { contours: [8] })).lines;
  assert.ok(line.length >= 48);
  assertNear(line.map(([rp, pi]) => Math.hypot(rp, 2 * pi)), line.map(() => 12), 0.005);
});

Deno.test("smoothing spreads a spike into a Gaussian of that many bins", () => {
  const spike = mapOf(
    "rppi",
    linearBins(0, 31, 31),
    linearBins(0, 31, 31),
    (rp, pi) => Number(rp === 15.5 && pi === 15.5),
  );
  const atOneSigma = Math.exp(-0.5) / (2 * Math.PI * 9);
  const panel = new ReadPanel(plot(spike, { smooth: 3, mirror: false, contours: [atOneSigma] })), [line] = panel.lines;
  assert.ok(line.length > 10);
  assertNear(line.map(([rp, pi]) => Math.hypot(rp - 15.5, pi - 15.5)), line.map(() => 3), 0.02);
  assert.match(texts(panel.root).at(-1)!, /Smoothed with a Gaussian of σ = 3 bins/);
});

Deno.test("the correlation matrix is the covariance over the errors", () => {
  const covariance = Float64Array.of(4, -6, 0, -6, 9, 0, 0, 0, 0), edges = linearBins(0, 3, 3);
  const panel = new ReadPanel(plot(xiOf([1, 1, 1], { covariance, edges }), { type: "correlation" }));
  assert.deepEqual([0.5, 1.5, 2.5].map((x) => panel.colorAt(x, 0.5)), [RED, BLUE, MISSING]);
  assert.equal(panel.colorAt(1.5, 1.5), RED);
});

Deno.test("a large matrix is an image whose diagonal rises", () => {
  const size = 120, covariance = new Float64Array(size ** 2).map((_, i) => Number(i % (size + 1) === 0));
  const result = xiOf(Array(size).fill(1), { covariance, edges: linearBins(0, size, size) });
  const [image] = all(parse(plot(result, { type: "correlation" })), "image");
  const png = Buffer.from(image.attributes.href.split(",")[1], "base64");
  const lines = inflateSync(png.subarray(png.indexOf("IDAT") + 4, png.indexOf("IEND") - 8));
  const colorAt = (x: number, y: number): string => {
    const start = png.indexOf("PLTE") + 4 + 3 * lines[y * (size + 1) + 1 + x];
    return `#${png.toString("hex", start, start + 3)}`;
  };
  assert.deepEqual([colorAt(size - 1, 0), colorAt(0, size - 1), colorAt(0, 0)], [RED, RED, WHITE]);
});

Deno.test("RA rises to the left, and a field across RA 0 stays whole", () => {
  const plain = new ReadPanel(plot({ ra: [100, 120], dec: [-5, 5] }));
  assertNear(plain.patches[0].places.flat(), [100, -5, 120, 5]);
  assert.ok(plain.x.at(0) > plain.x.at(100));
  assert.deepEqual(new ReadPanel(plot({ ra: [350, 10], dec: [-5, 5] })).x.labels, ["350", "355", "0", "5", "10"]);
});

Deno.test("centres colour a catalog as its patch column does", async () => {
  const field = { ra: [100, 140], dec: [0, 30] } as const;
  const catalog = skyRandoms({ ...field, size: 2000, seed: 1 }), patches = skyRandoms({ ...field, size: 5, seed: 2 });
  const figure = plot(catalog, { patches });
  assert.equal(figure.svg, plot({ ...catalog, patch: await assignPatches(catalog, patches) }).svg);
  assert.equal(new Set(new ReadPanel(figure).patches.map(({ color }) => color)).size, 5);
});

Deno.test("neighbouring patches differ, even with more patches than colours", () => {
  const catalog = skyRandoms({ ra: [100, 140], dec: [0, 20], size: 8000, seed: 1 });
  const { patches } = new ReadPanel(plot({ ...catalog, patch: catalog.ra.map((ra) => Math.floor((ra - 100) / 3.1)) }));
  assert.equal(patches.length, 13);
  assert.ok(patches.every(({ color }, index) => color !== patches[index + 1]?.color));
});

Deno.test("thinning is even, also against a period in the rows, and is stated", () => {
  const rows = Array.from({ length: 10_000 }, (_, row) => row);
  const panel = new ReadPanel(
    plot({ x: rows.map((row) => row % 10), y: rows.map((row) => row / 1000), z: rows }, { maxPoints: 1000 }),
  );
  const [{ places }] = panel.patches, columns = Map.groupBy(places, ([x]) => Math.round(Math.abs(x)));
  assertNear([...columns.values()].map(({ length }) => length), Array(10).fill(100), 0.05);
  assertNear([places.filter(([, y]) => y > 5).length], [500], 0.01);
  assert.equal(texts(panel.root).at(-1), "1,000 of 10,000 points, seen along z.");
});
