import assert from "node:assert/strict";
import { KEYS } from "../../../lib/cli/fcfc/keys.ts";
import { parseConfig } from "../../../lib/cli/fcfc/syntax.ts";
import { writeTable } from "../../../mod.ts";
import { twopoint } from "../run.ts";
import { BOX, CATALOGS, columnOf, fails, headerOf, RPPI, SMU, succeeds, SURVEY, testWithCatalogs } from "./configs.ts";

Deno.test("a config has comments, quotes, lists and continued lines", () => {
  const text = [
    "# A comment",
    "  CATALOG=[a b.txt , \\ # the data",
    `  "c,#].txt"]  # the randoms`,
    "WEIGHT =  # unset",
    "ASCII_COMMENT = ['#', '']",
    `SELECTION\t= $3 == "YES" && max($1, $2) > 0 # kept`,
  ].join("\r\n");
  assert.deepEqual(parseConfig(text, "f"), [
    { key: "CATALOG", values: ["a b.txt", "c,#].txt"], origin: "f, line 2" },
    { key: "ASCII_COMMENT", values: ["#", ""], origin: "f, line 5" },
    { key: "SELECTION", values: [`$3 == "YES" && max($1, $2) > 0`], origin: "f, line 6" },
  ]);
});

testWithCatalogs("broken syntax is refused with its line", async () => {
  const cases = {
    "\nBOX_SIZE 40": /line 2, at "BOX_SIZE 40": expected KEY = value/,
    "BOXSIZE = 40": /line 1: there is no key "BOXSIZE". Did you mean BOX_SIZE\?/,
    "CATALOG = [a,\nb]": /line 1, .* CATALOG lacks a value/,
    "CATALOG = [a, b": /needs a comma or \]/,
    "CATALOG = 'a": /quote that is not closed/,
    "CATALOG = [a] b": /should end here/,
    "# nothing": /job.conf gives no key a value/,
  };
  for (const [text, message] of Object.entries(cases)) await fails(2, message, text);
});

testWithCatalogs("oversized and deeply nested configs are refused", async () => {
  const nested = (inner: string): string => `${"(".repeat(40_000)}${inner}${")".repeat(40_000)}`;
  await fails(2, /too large for a config/, "#".repeat(2 ** 20 + 1));
  await fails(2, /list inside a list/, `CATALOG = ${"[".repeat(500_000)}`);
  await fails(2, /CF_ESTIMATOR .* levels deep/, { ...BOX, CF_ESTIMATOR: nested("DD") });
  await fails(2, /CF_ESTIMATOR is too long/, { ...BOX, CF_ESTIMATOR: `DD${"+DD".repeat(50_000)}` });
  await fails(2, /WEIGHT of R: .* levels deep/, { ...BOX, WEIGHT: `[1, ${nested("$4")}]` });
  await fails(2, /more than 10000 columns/, { ...BOX, ASCII_FORMATTER: `[${"%f".repeat(100_000)}, %f]` });
  await fails(2, /SEP_BIN_SIZE makes \d+ bins/, { ...BOX, SEP_BIN_SIZE: 1e-12 });
});

testWithCatalogs("a wrong setting is refused by its key", async () => {
  Deno.writeTextFileSync("gap", "1 2\n3 4\n");
  const cases = [
    [{ POSITION: undefined }, /POSITION is not set/],
    [{ POSITION: "[$1, $2, $3]" }, /POSITION needs 6 values/],
    [{ POSITION: "[$1, $2, $5, $1, $2, $3]" }, /POSITION of D: .* only the columns \$1 to \$4/],
    [{ CATALOG_TYPE: "[1, 1]", WEIGHT: "[W, 1]" }, /WEIGHT of D: .* a column is written \$\{W\}/],
    [{ CATALOG_LABEL: "[D, D]" }, /CATALOG_LABEL has D twice/],
    [{ CATALOG_LABEL: undefined }, /PAIR_COUNT has DD, but CATALOG_LABEL has only A, B/],
    [{ ASCII_FORMATTER: "[%lf %q, %lf]" }, /ASCII_FORMATTER of D: "%q"/],
    [{ BOX_SIZE: "[40, 40]" }, /BOX_SIZE takes 1 value or 3/],
    [{ BOX_SIZE: "40 Mpc" }, /line 13: BOX_SIZE must be a number above 0, but has "40 Mpc"/],
    [{ SEP_BIN_MAX: 22 }, /SEP_BIN_MAX .* half the box: BOX_SIZE is 40/],
    [{ SEP_BIN_FILE: "gap" }, /the one before it ends at 2/],
    [{ SEP_BIN_FILE: "absent" }, /SEP_BIN_FILE absent: there is no such file/],
    [{ BINNING_SCHEME: 1 }, /MU_BIN_NUM is not set/],
    [{ ...SMU, MULTIPOLE: 0 }, /MULTIPOLE_FILE is not set/],
    [{ COORD_CONVERT: "T" }, /COORD_CONVERT is for a survey/],
    [{ CF_ESTIMATOR: "DD / RD" }, /PAIR_COUNT has no "RD"/],
    [{ OUTPUT_FORMAT: 0 }, /binary count files, which are not supported/],
  ] as const;
  for (const [change, message] of cases) await fails(2, message, { ...BOX, ...change });
  await fails(2, /@@ needs a periodic box/, { ...SURVEY, CF_ESTIMATOR: "DD / @@" });
  await fails(2, /OMEGA_M is not set/, { ...SURVEY, OMEGA_M: undefined });
  await fails(2, /OMEGA_M must be from 0 to 10/, { ...SURVEY, OMEGA_M: 31 });
});

testWithCatalogs("bad data exits with 1, and leaves no file", async () => {
  await writeTable(CATALOGS.r, "r.fits");
  Deno.writeTextFileSync("holed", "1 2 3 1\n1 nan 3 1\n");
  await fails(1, /absent: there is no such file/, { ...BOX, CATALOG: "[d, absent]" });
  await fails(1, /r.fits: .* CATALOG_TYPE/, { ...BOX, CATALOG: "[d, r.fits]" });
  await fails(1, /holed: line 2, .* SELECTION can drop/, { ...BOX, CATALOG: "[d, holed]" });
  await fails(1, /r: SELECTION keeps no rows/, { ...BOX, SELECTION: "['', $1 < 0]" });
  await fails(1, /wider than the BOX_SIZE of 30/, { ...BOX, BOX_SIZE: 30 });
  await fails(1, /DR cannot be normalised/, { ...BOX, WEIGHT: "[1, 0]" });
});

testWithCatalogs("flags take the place of keys", async () => {
  await succeeds(BOX, "--s-max=10 -e '[DD, -DD]' -E '[a, b]' --comment '[\"#\", %]' --threads 1");
  assert.deepEqual(columnOf("a", 2), [6, 10]);
  assert.deepEqual(columnOf("b", 3).map((value) => -value), columnOf("dd", 2));
  await succeeds(SURVEY, "-O 2 --eos-w -0.9");
  assert.match(headerOf("dd")[0], /DE_EOS_W = -0.9$/);
  await fails(2, /Did you mean --multipole\?/, BOX, "--multipol 2");
  await fails(2, /--box needs a value/, BOX, "--box");
  await fails(2, /--box is given twice/, BOX, "-b 40 --box 40");
  await fails(2, /"2\]" follows no flag/, BOX, "--s-min 1 2]");
  await fails(2, /--threads must be/, BOX, "--threads 0");
});

testWithCatalogs("the config is optional, and has FCFC's usual names", async () => {
  assert.equal((await twopoint("fcfc")).code, 2);
  const flags = "-i d -f %lf%lf%lf -x [$1,$2,$3] -b 40 --s-min 0 --s-max 4 --s-step 2 -p AA -P aa";
  assert.equal((await twopoint(`fcfc ${flags}`)).stdout, `# AA\n${Deno.readTextFileSync("aa")}`);
  await succeeds(BOX);
  Deno.renameSync("job.conf", "fcfc_2pt_box.conf");
  assert.match((await twopoint("fcfc -O 2")).stderr, /^The config is fcfc_2pt_box.conf\n[^]*Wrote xi/);
});

testWithCatalogs("standard error has the columns, the rows kept and the progress", async () => {
  const config = { ...BOX, WEIGHT: "[$4, 1]", SELECTION: "[$1 < 20, '']" }, { stderr } = await succeeds(config);
  assert.ok(stderr.includes("D: x = $1, y = $2, z = $3, weight = $4, where $1 < 20\n"), stderr);
  assert.ok(stderr.includes(`D: ${CATALOGS.d.x.filter((x) => x < 20).length} of 300 rows kept from d\n`), stderr);
  assert.match(stderr, /DD DR RR \[#+\] 100%/);
  assert.equal((await succeeds(config, "-O 2 --verbose F")).stderr, "");
});

testWithCatalogs("what has no effect is reported, even without VERBOSE", async () => {
  const idle = { DATA_STRUCT: 1, SQ_DIST_PREC: 0, OMEGA_M: 0.3, MU_BIN_NUM: 5, MULTIPOLE: 2, PROJECTED_FILE: "wp" };
  const { stderr } = await succeeds({ ...BOX, ...RPPI, ...idle, VERBOSE: "F" });
  assert.deepEqual(stderr.match(/\w+(?= has no effect)/g), Object.keys(idle));
  const cases = [
    [{ OUTPUT_FORMAT: undefined }, /OUTPUT_FORMAT is unset, so pair counts are written as text/],
    [{ PAIR_COUNT: "DD", CF_ESTIMATOR: "DD" }, /PAIR_COUNT_FILE needs 1 value[^]*CATALOG R has no effect/],
    [{ BOX_SIZE: "40\nBOX_SIZE = 10" }, /line 14: BOX_SIZE is set again, but its first value counts/],
    [{ BOX_SIZE: 39 }, /is folded into the box/],
    [{ WEIGHT: "[$4 / 100, 1]" }, /DD is divided by W \(W - 1\)/],
  ] as const;
  for (const [change, message] of cases) {
    assert.match((await succeeds({ ...BOX, ...change }, "-O 2 -v F")).stderr, message);
  }
});

testWithCatalogs("the template runs once it is filled in, and the help has its keys", async () => {
  const [template, help] = [await twopoint("fcfc --template"), await twopoint("fcfc --help")].map(({ stdout }) =>
    stdout
  );
  assert.match(help, /Example:\n {2}twopoint fcfc/);
  const keys = template.match(/^\w+/gm)!;
  assert.deepEqual([...KEYS.keys()].filter((key) => !keys.includes(key)), [
    "DATA_STRUCT",
    "CMVDST_ERR",
    "SQ_DIST_PREC",
  ]);
  for (const key of keys) assert.ok(help.includes(` ${key} `), key);
  const filled = template.replace(/^(\w+) =/gm, (line, key) => `${line} ${BOX[key] ?? ""}`);
  assert.doesNotMatch((await succeeds(filled)).stderr, /warning/);
});
