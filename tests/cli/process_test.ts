/** The command as a process of its own: installed, interrupted, killed, and under MPI. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { convert_rp_pi_counts_to_wp, correlate, load, projected, writeTable } from "../../mod.ts";
import { assertClose } from "../assert_close.ts";
import { uniformBox } from "../catalogs.ts";
import { assertPrints, BOX_COUNT, filesHere, succeeds, SURVEY, tableOf, testWithCatalogs } from "./fixtures.ts";
import { wordsOf } from "./run.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const PROGRAM = [Deno.execPath(), "run", "-A", "--config", `${ROOT}deno.json`, `${ROOT}lib/cli/mod.ts`];
const SDSS = `${ROOT}../shared/data/sdss`;

const start = ([program, ...args]) => new Deno.Command(program, { args, stdout: "piped", stderr: "piped" }).spawn();

async function outcomeOf(child) {
  const { code, signal, stdout, stderr } = await child.output(), decoder = new TextDecoder();
  return { code, signal, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Sends a signal as soon as a file appears whose name matches. */
async function signalled(line, pattern, signal) {
  const child = start([...PROGRAM, ...wordsOf(line)]), ending = outcomeOf(child);
  let hasEnded = false;
  ending.then(() => hasEnded = true);
  const isThere = () => filesHere().some((name) => pattern.test(name) && sizeOf(name) > 0);
  while (!hasEnded && !isThere()) await new Promise((resolve) => setTimeout(resolve, 2));
  if (!hasEnded) child.kill(signal);
  return ending;
}

function sizeOf(name) {
  try {
    return Deno.statSync(name).size;
  } catch {
    return 0;
  }
}

function isInstalled(program) {
  return Deno.env.get("PATH").split(":").some((folder) => existsSync(`${folder}/${program}`));
}

testWithCatalogs("the installed command and the task work from any folder, with exit codes and no stack", async () => {
  const install = ["install", "-g", "-A", "--root", ".", "-n", "twopoint", ...PROGRAM.slice(3)];
  assert.equal((await outcomeOf(start([Deno.execPath(), ...install]))).code, 0);
  const { stdout } = await succeeds(BOX_COUNT), path = `PATH=${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`;
  const installed = ["env", path, "bin/twopoint"];
  const task = ["env", "-u", "INIT_CWD", Deno.execPath(), "task", "-q", "--config", `${ROOT}deno.json`, "twopoint"];
  for (const program of [installed, task]) {
    const run = (line) => outcomeOf(start([...program, ...wordsOf(line)]));
    assert.equal((await run(BOX_COUNT)).stdout, stdout);
    const [wrong, bad] = await Promise.all([run("count --binz"), run("info none.fits")]);
    assert.deepEqual([wrong.code, bad.code, bad.stderr], [2, 1, "twopoint: none.fits: there is no such file\n"]);
  }
});

testWithCatalogs("Ctrl-C during a write leaves no file", async () => {
  const before = filesHere();
  const { code, stderr } = await signalled("mock thomas --boxsize 700 -o big.csv", /^big/, "SIGINT");
  assert.deepEqual([code, stderr, filesHere()], [130, "twopoint: interrupted by SIGINT\n", before]);
});

Deno.test("Ctrl-C stops a table that its reader does not take", async () => {
  const child = start([...PROGRAM, "mock", "thomas"]), reader = child.stdout.getReader();
  await reader.read();
  child.kill("SIGINT");
  await Promise.all([reader.cancel(), child.stderr.cancel()]);
  assert.equal((await child.status).signal, "SIGINT");
});

testWithCatalogs("a job that is killed halfway and run again gives the same result", async () => {
  await writeTable(uniformBox(60_000, 100), "large.fits");
  const job =
    "correlate large.fits mode=smu bins=lin:1:16:15 nmu=20 boxsize=100 resample=jackknife patches=8 threads=1";
  const killed = await signalled(`${job} --shard all/12 -o xi.json`, /shard-2-of-12.json$/, "SIGKILL");
  const finished = filesHere().filter((name) => /^xi.*json$/.test(name)).length;
  assert.ok(killed.signal === "SIGKILL" && finished >= 3 && finished < 12, `${finished} shards, ${killed.stderr}`);
  const rerun = await succeeds(`${job} --shard all/12 -o xi.json`);
  assert.equal(rerun.stderr.match(/is skipped/g).length, finished);
  assertPrints(rerun, tableOf((await succeeds(`${job} -o whole.json`)).stdout));
  assert.deepEqual((await load("xi.json")).counts.DD.npairs, (await load("whole.json")).counts.DD.npairs);
});

testWithCatalogs("three ranks of Open MPI count one shard each (needs mpirun)", async () => {
  const job = `${SURVEY} --resample jackknife --patches 5`;
  const loopback = "--host localhost:3 --mca oob_tcp_if_include lo --mca btl self --mca plm isolated";
  const mpirun = wordsOf(`mpirun -n 3 --oversubscribe --bind-to none --allow-run-as-root ${loopback}`);
  const { code, stderr } = await outcomeOf(
    start([...mpirun, ...PROGRAM, ...wordsOf(`${job} --shard auto -o wp.fits`)]),
  );
  assert.equal(code, 0, stderr);
  const shards = filesHere().filter((name) => name.startsWith("wp"));
  assert.deepEqual(shards, [0, 1, 2].map((index) => `wp.shard-${index}-of-3.fits`));
  assertPrints(await succeeds(["merge", ...shards]), tableOf((await succeeds(job)).stdout));
}, { ignore: !isInstalled("mpirun") });

testWithCatalogs("the example job gives the SDSS wp of the reference (needs ../shared)", async () => {
  const config = `${ROOT}examples/slurm/job.yaml`;
  const { stdout } = await succeeds([
    "correlate",
    `${SDSS}/DATA.fits`,
    `${SDSS}/RAND.fits`,
    "-c",
    config,
    "plot=wp.svg",
  ]);
  const { wp, errors } = tableOf(stdout),
    reference = JSON.parse(await Deno.readTextFile(`${ROOT}../shared/reference/counts/survey.json`));
  // The reference has Corrfunc's norms, so it is compared with what its formula makes of the saved counts.
  const saved = await load("wp.fits"), { DD, DR, RR } = saved.counts, [galaxies, randoms] = DR.sizes;
  const asCorrfunc = convert_rp_pi_counts_to_wp(galaxies, galaxies, randoms, randoms, DD, DR, DR, RR, 14, 40);
  assertClose("wp", asCorrfunc, reference.find(({ expected }) => expected.wp).expected.wp, 1e-4);
  assertClose("printed wp", wp, projected(await correlate({ counts: saved.counts, onWarning() {} })).wp, 1e-9);
  assert.ok(errors.every((error, bin) => error > 0.05 * wp[bin] && error < 0.4 * wp[bin]) && existsSync("wp.svg"));
}, { ignore: !existsSync(SDSS) });
