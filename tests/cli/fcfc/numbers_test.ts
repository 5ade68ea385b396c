import assert from "node:assert/strict";
import { spell } from "../../../lib/cli/fcfc/tables.ts";
import { writeTable } from "../../../mod.ts";
import { assertClose, assertWithin } from "../../assert_close.ts";
import { bruteForce } from "../../counts/brute_force.ts";
import { pickRows } from "../../estimators/brute_force.ts";
import { twopoint } from "../run.ts";
import {
  BOX,
  CATALOGS,
  columnOf,
  fails,
  headerOf,
  rowsOf,
  RPPI,
  SMU,
  succeeds,
  SURVEY,
  testWithCatalogs,
  writeColumns,
} from "./configs.ts";

/** The files have ten digits. */
const ROUNDING = 1e-9;
const EDGES = [2, 6, 10, 14];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const unweighted = ({ weights: _, ...positions }) => positions;

/** By brute force, with FCFC's norm and the separation running fastest. */
function expectedCounts(kind, catalogs, options) {
  const { wpairs, sizes, shape: [rows, width = 1] } = bruteForce(kind, catalogs, { bins: EDGES, ...options });
  const [first, second = first - 1] = catalogs.map(({ weights }, i) => weights ? sum(weights) : sizes[i]);
  return Array.from(wpairs, (_, line) => wpairs[line % rows * width + Math.floor(line / rows)] / (first * second));
}

function assertLastColumns(path, ...columns) {
  columns.forEach((expected, i) => {
    const allowed = (value) => ROUNDING * Math.abs(value) + 1e-13;
    assertWithin(path, columnOf(path, i - columns.length), expected, allowed);
  });
}

/** Asserts the three count files and xi, and returns xi. */
function assertLandySzalay(kind, d, r, options) {
  const [dd, dr, rr] = [[d], [d, r], [r]].map((catalogs) => expectedCounts(kind, catalogs, options));
  const xi = dd.map((_, bin) => (dd[bin] - 2 * dr[bin] + rr[bin]) / rr[bin]);
  for (const [path, expected] of Object.entries({ dd, dr, rr, xi })) assertLastColumns(path, expected);
  return xi;
}

/** For each separation, the sum of xi over the other axis with these weights. */
const project = (xi, weights) => [0, 1, 2].map((row) => sum(weights.map((weight, bin) => weight * xi[3 * bin + row])));

const GEOMETRIES = {
  box: [{ ...BOX, BOX_SIZE: "[40, 50, 45]" }, "", CATALOGS.d, CATALOGS.r, { boxsize: [40, 50, 45] }],
  survey: [{ ...SURVEY, OMEGA_LAMBDA: 0.5, DE_EOS_W: -0.8 }, "_mocks", CATALOGS.skyD, CATALOGS.skyR, {
    cosmology: { omegaM: 0.3, omegaLambda: 0.5, w: -0.8 },
  }],
};

for (const [name, [config, suffix, d, r, options]] of Object.entries(GEOMETRIES)) {
  testWithCatalogs(`fcfc's isotropic counts of a ${name} are those of brute force`, async () => {
    await succeeds({ ...config, SELECTION: "[$4 > 0.7, '']" });
    const kept = pickRows(unweighted(d), (row) => d.weights[row] > 0.7);
    assertLandySzalay(`DDsmu${suffix}`, kept, unweighted(r), { ...options, nmu: 1 });
    assert.deepEqual(rowsOf("xi").map((row) => row.slice(0, 3)), [[4, 2, 6], [8, 6, 10], [12, 10, 14]]);
    assert.deepEqual(headerOf("xi"), ["# Columns: s_cen(1) s_min(2) s_max(3) xi_iso(4)"]);
  });

  testWithCatalogs(`fcfc's weighted multipoles of a ${name} follow the midpoint rule`, async () => {
    await succeeds({ ...config, ...SMU, WEIGHT: "[$4, $4]", MULTIPOLE: "[2, 1, 0, 2]", MULTIPOLE_FILE: "poles" });
    const xi = assertLandySzalay(`DDsmu${suffix}`, d, r, { ...options, nmu: 4 }), mus = [1 / 8, 3 / 8, 5 / 8, 7 / 8];
    const polynomials = [() => 1, (mu) => 3 * mu, (mu) => 5 * (3 * mu * mu - 1) / 2];
    assertLastColumns("poles", ...polynomials.map((at) => project(xi, mus.map((mu) => at(mu) / 4))));
    assert.deepEqual(headerOf("poles"), ["# Columns: s_cen(1) s_min(2) s_max(3) xi_0(4) xi_1(5) xi_2(6)"]);
    assert.deepEqual(rowsOf("dd")[5].slice(0, 4), [10, 14, 0.25, 0.5]);
  });

  testWithCatalogs(`fcfc's wp of a ${name} sums over the bins of a file`, async () => {
    Deno.writeTextFileSync("s.bins", "# low high\n1 3 ignored\n3 7.5\n\n7.5 15");
    Deno.writeTextFileSync("pi.bins", "0 2.5\n2.5 12\n");
    const files = { SEP_BIN_FILE: "s.bins", PI_BIN_FILE: "pi.bins", PROJECTED_FILE: "wp" };
    const { stdout } = await succeeds({ ...config, ...files, BINNING_SCHEME: 2, WEIGHT: "[$4, 1]" }, "--wp");
    const bins = { bins: [1, 3, 7.5, 15], piBins: [0, 2.5, 12] };
    assertLastColumns(
      "wp",
      project(assertLandySzalay(`DDrppi${suffix}`, d, unweighted(r), { ...options, ...bins }), [5, 19]),
    );
    assert.equal(stdout, `# ${config.CF_ESTIMATOR}\n${Deno.readTextFileSync("wp")}`);
  });
}

testWithCatalogs("@@ is the share of the box that a bin takes up", async () => {
  const shells = [0, 1, 2].map((i) => 4 / 3 * Math.PI * (EDGES[i + 1] ** 3 - EDGES[i] ** 3));
  const rings = [0, 1, 2].map((i) => 2 * 5 * Math.PI * (EDGES[i + 1] ** 2 - EDGES[i] ** 2));
  const wedges = Array(4).fill(shells.map((volume) => volume / 4)).flat();
  for (const [bins, volumes] of [[{}, shells], [SMU, wedges], [RPPI, [...rings, ...rings]]]) {
    await succeeds({ ...BOX, ...bins, CF_ESTIMATOR: "@@ * 40**3", OVERWRITE: 2 });
    assertLastColumns("xi", volumes);
  }
});

testWithCatalogs("a count file's header has the sizes, the weights and the norm", async () => {
  await succeeds({ ...BOX, WEIGHT: "[2, 1]" });
  assert.deepEqual(["dd", "dr", "rr"].flatMap((path) => headerOf(path).slice(1, 3)), [
    "# Number of tracers: 300 (auto pair counts, weighted number: 600 )",
    `# Normalization (total number of pairs): ${600 * 599}`,
    "# Numbers of tracers: 300 and 400 (weighted numbers: 600 and 400 )",
    "# Normalization (total number of pairs): 240000",
    "# Number of tracers: 400 (auto pair counts)",
    `# Normalization (total number of pairs): ${400 * 399}`,
  ]);
  assert.match(headerOf("dd")[0], /^# Created by FCFC_2PT_BOX \S+ \(2\) ; format = 1/);
});

testWithCatalogs("OUTPUT_STYLE = 1 writes a row for each separation", async () => {
  await succeeds({ ...BOX, ...RPPI });
  const lists = ["dr", "xi"].map((path) => columnOf(path, -1));
  await succeeds({ ...BOX, ...RPPI, OUTPUT_STYLE: 1, OVERWRITE: 2 });
  assert.deepEqual(["dr", "xi"].map((path) => [...columnOf(path, 0), ...columnOf(path, 1)]), lists);
  assert.deepEqual(headerOf("xi"), [
    "# Rows: 3 s_perp bins, edges:",
    "#     2 6 10 14",
    "# Columns: 2 pi bins, edges:",
    "#     0 5 10",
  ]);
});

testWithCatalogs("a pair along the line of sight of a box is in no bin of mu", async () => {
  writeColumns("d", [[1, 1, 1], [1, 1, 1.01], [1, 4, 4], [1, 1, 1]]);
  await succeeds({ ...BOX, ...SMU });
  assertClose("dd", columnOf("dd", -1).filter(Boolean), [2 / 6], ROUNDING);
});

testWithCatalogs("the last even bin keeps its width, and says so", async () => {
  assert.match((await succeeds({ ...BOX, SEP_BIN_MAX: 11 })).stderr, /SEP_BIN_MAX is 11, .* ends at 14/);
  assert.deepEqual(columnOf("dd", 1), [6, 10, 14]);
  await succeeds({ ...BOX, SEP_BIN_MIN: 0.1, SEP_BIN_MAX: 0.4, SEP_BIN_SIZE: 0.1, OVERWRITE: 2 });
  assert.deepEqual(columnOf("dd", 1), [0.2, 0.3, 0.4]);
});

testWithCatalogs("Z_CMVDST_FILE gives distances by a natural spline", async () => {
  writeColumns("table", [[0.06, 0, 0.03], [150, 0, 100]]);
  const config = { ...SURVEY, Z_CMVDST_FILE: "table" };
  assert.match((await succeeds(config)).stderr, /OMEGA_M has no effect/);
  // The curvature falls linearly from the middle knot to 0 at the last.
  const distanceTo = (redshift) => {
    const rest = (0.06 - redshift) / 0.03;
    return 150 - 50 * rest + 12.5 * (rest - rest ** 3);
  };
  const [d, r] = [CATALOGS.skyD, CATALOGS.skyR]
    .map(({ ra, dec, redshift }) => ({ ra, dec, distance: redshift.map(distanceTo) }));
  assertLandySzalay("DDsmu_mocks", d, r, { nmu: 1 });
  await fails(1, /covers only 0 to 0.06/, { ...config, POSITION: "[$1, $2, 2*$3, $1, $2, $3]", OVERWRITE: 2 });
});

testWithCatalogs("without BOX_SIZE and COORD_CONVERT, positions are about an observer", async () => {
  assert.match((await succeeds({ ...BOX, ...SMU, BOX_SIZE: undefined })).stderr, /observer at the origin/);
  assertLandySzalay("DDsmu_mocks", unweighted(CATALOGS.d), unweighted(CATALOGS.r), { nmu: 4 });
});

testWithCatalogs("FITS and text catalogs can be mixed", async () => {
  const { x, y, z, weights } = CATALOGS.d, ID = Int32Array.from(x, (_, row) => row);
  await writeTable({ X: x, Y: y, Z: z, W: weights, ID }, "d.fits");
  await succeeds({
    ...BOX,
    CATALOG: "['d.fits[1]', r]",
    CATALOG_TYPE: "[1, 0]",
    ASCII_FORMATTER: "['', %lf %lf %lf]",
    POSITION: "[${X}, ${Y}, ${Z}, $1, $2, $3]",
    WEIGHT: "[${W}, 1]",
    SELECTION: "[${ID} / 2 * 2 == ${ID}, '']",
  });
  assertLandySzalay("DD", pickRows(CATALOGS.d, (row) => row % 2 === 0), unweighted(CATALOGS.r), { boxsize: 40 });
});

Deno.test("numbers are spelt as by %.10g", () => {
  const values = [0, -2.5, 1 / 3, 1e-4, 1.5e-5, 9999999999, 9999999999.5, 1e100, NaN, -Infinity];
  assert.equal(values.map(spell).join(" "), "0 -2.5 0.3333333333 0.0001 1.5e-05 9999999999 1e+10 1e+100 nan -inf");
});

testWithCatalogs("advice on redshifts and on MPI is in a config's terms", async () => {
  const scaled = (factor) => ({ ...SURVEY, POSITION: `[$1, $2, $3 * ${factor}, $1, $2, $3]` });
  await fails(1, /at most 1100; if POSITION gives cz in km\/s, divide/, scaled(3e5));
  await succeeds(SURVEY);
  const { stderr } = await twopoint("fcfc -c job.conf -O 2", { PMI_RANK: "0", PMI_SIZE: "4" });
  assert.match(stderr, /warning: each of the launcher's 4 processes .* Start one process/);
});
