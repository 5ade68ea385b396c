import assert from "node:assert/strict";
import { inspect } from "node:util";
import * as twopoint from "../../mod.ts";
import { uniformBox } from "../catalogs.ts";
import { measure, quiet } from "../estimators/surveys.ts";

const box = uniformBox(400, 20), bins = [1, 2, 4, 8];
const view = (result) => result[Symbol.for("Jupyter.display")]();
const cellsOf = (html) =>
  html.match(/<tr>.*?<\/tr>/g).map((row) => [...row.matchAll(/<t[hd]>(.*?)</g)].map(([, cell]) => cell));

async function everyKind() {
  const counts = await twopoint.DDsmu(box, { bins, nmu: 500 }), xi = await twopoint.xi(box, { bins, boxsize: 20 });
  const smu = await measure({ mode: "smu", nmu: 4, resample: "jackknife" }),
    rppi = await measure({ mode: "rppi", pimax: 3 });
  const wp = twopoint.projected(rppi), path = await Deno.makeTempFile({ suffix: ".json" });
  await twopoint.save(smu, path);
  const loaded = await twopoint.load(path);
  await Deno.remove(path);
  return [
    ...[counts, xi, smu].flatMap((
      each,
    ) => [each, twopoint.addCounts([each, each], quiet), twopoint.rebin(each, each.edges, quiet)]),
    await twopoint.vpf(box, { rmax: 3, nbins: 3, maxN: 40, spheres: 50, boxsize: 20 }),
    wp,
    twopoint.multipoles(smu, quiet),
    twopoint.wedges(smu, [0, 0.5, 1], quiet),
    twopoint.mockCovariance([wp, wp], quiet),
    twopoint.fitPowerLaw({ ...wp, wp: Float64Array.of(9, 5, 3, 2) }, quiet),
    smu.counts.RR,
    loaded,
    loaded.counts.DD,
  ];
}

Deno.test("every result prints briefly and shows as a table, and is still plain data", async () => {
  for (const result of await everyKind()) {
    const text = Deno.inspect(result),
      [names, first] = cellsOf(view(result)["text/html"]),
      [row] = twopoint.rows(result);
    assert.ok(text.startsWith(`${result.kind}: `) && text.length < 1200, text);
    assert.deepEqual([inspect(result), view(result)["text/plain"]], [text, text]);
    assert.deepEqual(names, Object.keys(row).filter((name) => name !== "ravg"));
    names.forEach((name, i) =>
      assert.ok(!(Math.abs(first[i] - row[name]) > 5e-5 * Math.abs(row[name])), `${name} is ${first[i]}`)
    );
    assert.deepEqual(structuredClone(result), result);
  }
});

Deno.test("a summary gives the bins, the values and the other fields", async () => {
  const counts = await twopoint.DD({ x: [0, 1, 3], y: [0, 0, 0], z: [0, 0, 0], weights: 1 / 3 }, {
    bins: [0.5, 1.5, 3.5],
  });
  assert.equal(
    Deno.inspect(counts).replace(/seconds = .*/, "seconds"),
    `DD: r 0.5 to 3.5 in 2 bins
  npairs     2, 4
  wpairs     0.22222, 0.44444
  weightavg  0.11111, 0.11111
  norm = 0.66667, sizes = 3, weighted = true, seconds
  other fields: edges, ravg, options`,
  );
});

Deno.test("a long table keeps its ends, and says how much is left out", async () => {
  const counts = await twopoint.DDsmu(box, { bins, nmu: 500, outputAvg: true }),
    html = view(counts)["text/html"],
    rows = cellsOf(html);
  assert.deepEqual([rows.length, rows[0].at(-1), rows[26][0]], [32, "ravg", "…"]);
  assert.deepEqual(rows.at(-1).slice(0, 5), ["4", "8", "0.998", "1", String(counts.npairs.at(-1))]);
  assert.match(html, /30 of 1500 rows/);
});

Deno.test("text in a loaded result stays text, and one without bins still prints", async () => {
  const hostile = "<img src=x onerror=alert(1)>\x1b[2J$x$";
  const result = { kind: hostile, options: {}, warnings: [hostile], [hostile]: hostile };
  const loaded = await twopoint.load(
    new TextEncoder().encode(JSON.stringify({ format: "twopoint", version: 1, result })),
  );
  assert.doesNotMatch(view(loaded)["text/html"], /<img|\$/);
  assert.ok(Deno.inspect(loaded).includes("<img") && !Deno.inspect(loaded).includes("\x1b"));
});

/** Runs `work` as if in a kernel whose clock moves on by `step` milliseconds at each reading. Returns what it sent. */
async function inKernel(step, work) {
  const sent = [], { now } = performance;
  const broadcast = (type, content) => void sent.push({ type, ...content });
  let time = performance.now() - 1e6;
  Deno.jupyter = { broadcast };
  performance.now = () => time += step;
  try {
    await work();
  } finally {
    performance.now = now;
    Deno.jupyter = undefined;
  }
  return sent;
}

Deno.test("in a notebook a bar updates in place, and comes unasked only to a long count", async () => {
  const count = (options) => () => twopoint.DD(box, { bins, ...options });
  const long = await inKernel(2000, count());
  assert.deepEqual(long.map(({ type }) => type), ["display_data", "update_display_data"]);
  assert.equal(long[0].transient.display_id, long[1].transient.display_id);
  assert.match(long[1].data["text/html"], /DD <progress value="100" max="100"><\/progress> done in/);
  assert.deepEqual(await inKernel(0, count()), []);
  assert.deepEqual(await inKernel(2000, count({ verbose: false })), []);
  assert.deepEqual(await inKernel(2000, count({ onProgress() {} })), []);
  const asked = await inKernel(0, () => [0, 0.1, 0.2, 1].forEach(twopoint.progressBar("<b>")));
  assert.deepEqual(asked.map(({ data }) => data["text/plain"]), ["<b> 0%", "<b> done in 0.0 s"]);
  assert.doesNotMatch(asked[0].data["text/html"], /<b>/);
});
