import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { assertWithin } from "../../assert_close.ts";
import { BOX, columnOf, fails, RPPI, SMU, succeeds, SURVEY, testWithCatalogs } from "./configs.ts";

const read = (path: string): string => Deno.readTextFileSync(path);
const REUSE = "--overwrite 1";

testWithCatalogs("fcfc checks every output before it reads a catalog", async () => {
  const config = { ...BOX, CATALOG: "[absent, r]" };
  await fails(2, /CF_OUTPUT_FILE none\/xi: its folder/, { ...config, CF_OUTPUT_FILE: "none/xi" });
  await fails(2, /same file as that of PAIR_COUNT_FILE/, { ...config, CF_OUTPUT_FILE: "./dd" });
  await fails(2, /same file as the input r/, { ...config, CF_OUTPUT_FILE: "r", OVERWRITE: 2 });
  await fails(2, /same file as the input job.conf/, { ...config, CF_OUTPUT_FILE: "job.conf", OVERWRITE: 2 });
  for (const path of ["rr", "xi", "wp"]) {
    Deno.writeTextFileSync(path, "mine");
    await fails(2, /the file exists.*OVERWRITE/, { ...config, ...RPPI, PROJECTED_CF: "T", PROJECTED_FILE: "wp" });
    assert.equal(read(path), "mine");
    Deno.removeSync(path);
  }
});

testWithCatalogs("OVERWRITE = 1 reuses the count files that exist, and 2 recounts", async () => {
  await succeeds(BOX);
  const [dd, rr] = ["dd", "rr"].map(read), fewer = { ...BOX, SELECTION: "[$1 < 30, $1 < 30]" };
  Deno.removeSync("dd");
  const { stderr } = await succeeds(fewer, `${REUSE} -v F`);
  assert.equal(
    stderr,
    "warning: DR is not counted, but reused from dr\nwarning: RR is not counted, but reused from rr\n",
  );
  assert.deepEqual([read("dd") === dd, read("rr") === rr], [false, true]);
  await succeeds(fewer, "-O 2");
  assert.notEqual(read("rr"), rr);
});

testWithCatalogs("counts of either style give xi again without their catalogs", async () => {
  for (const bins of [{}, SMU, RPPI]) {
    await succeeds({ ...BOX, ...bins }, "-O 2");
    const xi = columnOf("xi", -1);
    for (const style of [0, 1]) {
      await succeeds({ ...BOX, ...bins }, `-O 2 --style ${style}`);
      await succeeds({ ...BOX, ...bins, CATALOG: "[gone, gone]" }, REUSE);
      assertWithin("xi", columnOf("xi", -1), xi, () => 1e-8);
    }
  }
});

testWithCatalogs("counts with other bins or another geometry are not reused", async () => {
  for (const style of [0, 1]) {
    const config = { ...BOX, ...SMU, OUTPUT_STYLE: style };
    await succeeds(config, "-O 2");
    const changes = [
      [{ SEP_BIN_MIN: 3, SEP_BIN_MAX: 15 }, /its bins differ, since .* is 2 where the config's is 3/],
      [{ SEP_BIN_MAX: 10 }, /lines of bins|its bins differ/],
      [{ MU_BIN_NUM: 5 }, /lines of bins|its bins differ/],
      [{ ...RPPI, PI_BIN_MAX: 1, PI_BIN_SIZE: 0.25 }, /need s_perp_min|no bins of s_perp/],
      [{ BINNING_SCHEME: 0 }, /its columns are|its bins differ/],
      [{ BOX_SIZE: 41 }, /BOX_SIZE = 40 40 40/],
      [{ BOX_SIZE: undefined }, /it is from FCFC_2PT_BOX/],
      [{ PAIR_COUNT_FILE: "[dr, dd, rr]" }, /as DD: it holds the pairs between two catalogs/],
      [{ PAIR_COUNT_FILE: "[xi, dr, rr]", CF_OUTPUT_FILE: "new" }, /its columns are|holds no counts/],
    ] as const;
    for (const [change, message] of changes) await fails(1, message, { ...config, ...change }, REUSE);
  }
  await succeeds(SURVEY, "-O 2");
  await fails(1, /OMEGA_M = 0.3,.*but the config has OMEGA_M = 0.31/, SURVEY, `${REUSE} --omega-m 0.31`);
  await fails(1, /but the config has COORD_CONVERT = F/, SURVEY, `${REUSE} --convert F`);
});

testWithCatalogs("a damaged or binary count file is refused, and one from FCFC is read", async () => {
  await succeeds(BOX);
  const rr = read("rr"), created = "# Created by FCFC_2PT_BOX v1.0.1 (2) ; format = ";
  const damages = [
    [rr.slice(0, -3), /cut short/],
    ["", /0 lines of bins/],
    [rr.replace(/\S+\n$/, "nan\n"), /"nan" where a number belongs/],
    [`${created}0\n\x01\0\0\0`, /binary count files, which are not supported/],
  ] as const;
  for (const [text, message] of damages) {
    Deno.writeTextFileSync("rr", text);
    await fails(1, message, BOX, REUSE);
  }
  Deno.writeTextFileSync("rr", rr.replace(/.*/, `${created}1`).replaceAll("\n", "\r\n"));
  await succeeds(BOX, REUSE);
});

testWithCatalogs("a negative OVERWRITE asks about each file", async () => {
  await succeeds({ ...BOX, OVERWRITE: -2 });
  const answer = async (text: string): Promise<[number, string[]]> => {
    const cli = fileURLToPath(new URL("../../../lib/cli/mod.ts", import.meta.url));
    const args = ["run", "-A", "--no-check", cli, "fcfc", "-c", "job.conf"];
    const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "null", stderr: "piped" }).spawn();
    await new Blob([text]).stream().pipeTo(child.stdin);
    const { code, stderr } = await child.output();
    return [code, new TextDecoder().decode(stderr).match(/(?<=Wrote )\w+/g) ?? []];
  };
  assert.deepEqual(await answer("n\nwhat?\ny\nn\ny\n"), [0, ["dr", "xi"]]);
  assert.deepEqual(await answer("y\ny\ny\nn\n"), [2, []]);
  assert.deepEqual(await answer(""), [2, []]);
});
