import assert from "node:assert/strict";
import { correlate, fitPowerLaw, load, logBins, mockCovariance, projected, save, wp } from "../../mod.ts";
import { plot, type PlotOptions, type Plottable } from "../../lib/plot/mod.ts";
import { thomasProcess } from "../../lib/sim/mod.ts";
import { assertRefuses } from "../assert_refuses.ts";
import { all, legendOf, parse, texts } from "./read_svg.ts";
import { mapOf, xiOf } from "./results.ts";

const xi = xiOf([100, 5, 0.2]), map = mapOf("rppi", [0, 1, 2], [0, 1, 2], (rp, pi) => rp + pi);
const sky = { ra: [1, 2], dec: [3, 4] };

async function inFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = await Deno.makeTempDir();
  await work(folder).finally(() => Deno.remove(folder, { recursive: true }));
}

Deno.test("every figure is one standalone SVG on white, also of awkward input", () => {
  const flat = (value: number): Plottable => mapOf("smu", [0, 1], [0, 1], () => value);
  const figures = [
    ...[xi, map, sky, xiOf([0]), xiOf([NaN]), xiOf([1e-30, 1e30]), xiOf([1, 1 + 1e-15])].map((input) => plot(input)),
    ...[{ ra: [], dec: [] }, { ra: [5], dec: [90] }, { x: [1], y: [1], z: [1] }].map((input) => plot(input)),
    ...[0, -1, NaN].map((value) => plot(flat(value), { type: "map" })),
    plot(xiOf([0, 0]), { yScale: "log" }),
    plot(map, { xScale: "log", yScale: "log" }),
    plot([xi, xiOf([0, 0, 0])].toReversed(), { ratio: true, width: 240 }),
  ];
  for (const figure of figures) {
    const { name, attributes, children: [ground] } = parse(figure);
    assert.deepEqual([name, attributes.xmlns], ["svg", "http://www.w3.org/2000/svg"]);
    assert.deepEqual([ground.attributes.fill, ground.attributes.height], ["white", attributes.height]);
    assert.doesNotMatch(figure.svg, /NaN|Infinity|undefined|<style|<script|foreignObject|href|url\(|="-[\d.]+" fill/);
  }
});

Deno.test("users' labels stay text", () => {
  const text = `</text><script>alert("&amp;")</script> *a*_{b}^{c} ]]> $&`;
  const options = {
    title: text,
    xLabel: text,
    yLabel: text,
    labels: [text],
    models: [{ label: text, curve: () => 1 }],
  };
  const root = parse(plot(xi, options));
  assert.equal(texts(root).filter((found) => found === text).length, 5);
  assert.deepEqual(all(root, "script"), []);
  assert.ok(texts(parse(plot({ ...xi, options: {} }, { units: text }))).includes(`s [${text}]`));
  assert.deepEqual(legendOf(plot(xi, { labels: ["a\0b\ud800 🌌"] })), ["a\ufffdb\ufffd 🌌"]);
});

Deno.test("a figure displays, prints briefly and saves", () =>
  inFolder(async (folder) => {
    const figure = plot(xi, { width: 400, height: 300 });
    assert.equal(Reflect.get(figure, Symbol.for("Jupyter.display")).call(figure)["image/svg+xml"], figure.svg);
    assert.match(Deno.inspect(figure), /^Figure \(curve, 400 x 300 px\).{0,60}$/);
    await figure.save(`${folder}/xi.svg`);
    assert.equal(await Deno.readTextFile(`${folder}/xi.svg`), `${figure}`);
    await assert.rejects(figure.save(`${folder}/xi.png`), /must end in \.svg/);
  }));

Deno.test("results look the same after structuredClone and load", () =>
  inFolder(async (folder) => {
    const boxes = [1, 2].map((seed) =>
      thomasProcess({ clusterDensity: 1e-3, sigma: 2, meanMembers: 10, boxsize: 50, seed })
    );
    const quiet = { onWarning: () => {} }, options = { bins: logBins(0.5, 5, 4), pimax: 6, boxsize: 50, ...quiet };
    const cf = await correlate({ data: boxes[0], mode: "rppi", resample: "jackknife", patches: 8, ...options });
    const mocks = await Promise.all(boxes.map((box) => wp(box, options)));
    for (
      const result of [cf, cf.counts.DD, projected(cf), fitPowerLaw(cf, quiet), mocks[0], mockCovariance(mocks, quiet)]
    ) {
      await save(result, `${folder}/result.json`);
      for (const copy of [structuredClone(result), await load(`${folder}/result.json`)]) {
        assert.equal(plot(copy).svg, plot(result).svg);
      }
    }
  }));

Deno.test("drawing needs no permission", async () => {
  const script = `
    import { plot } from "@twopoint/twopoint/plot";
    import { mapOf } from "./tests/plot/results.ts";
    const map = mapOf("rppi", [0, 1, 2], [0, 1, 2], (rp, pi) => rp + pi);
    console.log(plot(map), plot([map, map], { ratio: true }), plot({ ra: [1], dec: [2] }));`;
  const cwd = new URL("../../", import.meta.url), args = ["run", "--no-prompt", "--config", "deno.json", "-"];
  const child = new Deno.Command(Deno.execPath(), { args, cwd, stdin: "piped", stdout: "piped" }).spawn();
  await new Blob([script]).stream().pipeTo(child.stdin);
  assert.match(new TextDecoder().decode((await child.output()).stdout), /\(map.*\(curve.*\(catalog/s);
});

Deno.test("bad input is refused by name", () => {
  const fit = fitPowerLaw(xi, { onWarning: () => {} }), smu = mapOf("smu", [0, 1], [0, 0.3, 0.6, 1], () => 1);
  const cases: [unknown, Record<string, unknown>, ErrorConstructor, RegExp][] = [
    [xi, { lables: [] }, TypeError, /no option "lables". Did you mean "labels"/],
    [Promise.resolve(xi), {}, TypeError, /is an await missing/],
    [[], {}, RangeError, /at least one result/],
    [[xi, sky], {}, TypeError, /entry 1/],
    [{ kind: "other", options: {}, warnings: [] }, {}, TypeError, /no figure .* "other"/],
    [{ ...xi, errors: [1] }, {}, RangeError, /errors has 1 numbers/],
    [[xi, map], {}, TypeError, /Result 1 is of wp and result 0 of xi/],
    [[xi, { ...xi, options: { units: "Mpc" } }], {}, RangeError, /Mpc\/h and in Mpc/],
    [xi, { units: "Mpc" }, RangeError, /converts nothing/],
    [xi, { labels: ["a", "b"] }, RangeError, /labels has 2 entries/],
    [xi, { smooth: 1 }, TypeError, /smooth is for a figure of type "map"/],
    [xi, { type: "map" }, TypeError, /needs bins of pi or mu/],
    [xi, { type: "void" }, TypeError, /vpf/],
    [xi, { type: "correlation" }, TypeError, /needs a covariance/],
    [fit, { type: "correlation" }, TypeError, /that of r0 and gamma/],
    [[map, map], { type: "map" }, RangeError, /one result, but got 2/],
    [xi, { xRange: [0, 1] }, RangeError, /xRange starts at 0/],
    [xi, { yRange: [2, 1] }, RangeError, /yRange must be \[min, max\]/],
    [xi, { ratio: true }, TypeError, /a model or a second result/],
    [[xi, { ...xi, edges: xi.edges.map((edge) => 2 * edge) }], { ratio: true }, RangeError, /those of result 1/],
    [smu, { ratio: true, models: [{ curve: () => 1 }] }, TypeError, /several curves/],
    [xi, { models: [{ values: [1] }] }, RangeError, /models\[0\].values has 1 numbers, but the result has 3/],
    [xi, { models: [{ x: [2, 1], y: [1, 1] }] }, RangeError, /models\[0\].x must rise/],
    [xi, { models: [{ label: "a" }] }, TypeError, /exactly one of/],
    [xi, { models: [{ curve: () => {} }] }, TypeError, /models\[0\].curve.* must be a number/],
    [{ ra: [1], dec: [NaN] }, {}, RangeError, /column dec at row 0 is NaN/],
    [{ ...sky, patch: [0, 0.5] }, {}, RangeError, /patch at row 1/],
    [sky, { patches: { x: [1], y: [1], z: [1] } }, TypeError, /patches has x, y and z/],
  ];
  for (const [input, options, kind, message] of cases) {
    assertRefuses(() => plot(input as Plottable, options as PlotOptions), kind, message);
  }
});
