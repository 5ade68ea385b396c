/** `--shard` and `merge`. */
import assert from "node:assert/strict";
import { shardIn, threadsIn } from "../../lib/cli/job/scheduler.ts";
import { main } from "../../lib/cli/main.ts";
import { load, mergeShards, writeTable } from "../../mod.ts";
import {
  assertFails,
  assertPrints,
  box,
  BOX_COUNT,
  filesHere,
  succeeds,
  SURVEY,
  tableOf,
  testWithCatalogs,
} from "./fixtures.ts";
import { fakeTerminal, wordsOf } from "./run.ts";

const JOB = `${SURVEY} --resample jackknife --patches 5 --wp-pimax 10`;
const envOf = (variables) => (name) => variables[name]?.toString();
const array = (ID, COUNT, MIN, MAX, STEP) =>
  Object.fromEntries(
    Object.entries({ ID, COUNT, MIN, MAX, STEP }).map(([key, value]) => [`SLURM_ARRAY_TASK_${key}`, value]),
  );

testWithCatalogs("merged shards give the table, the counts and the figure of the whole job", async () => {
  const whole = await succeeds(`${JOB} -o whole.fits`);
  for (const [index, ending] of ["fits", "json", "arrow"].entries()) {
    assert.equal((await succeeds(`${JOB} --shard ${index}/3 -o ${index}.${ending}`)).stdout, "");
  }
  assertPrints(await succeeds("merge 2.arrow 0.fits 1.json -o merged.fits --plot merged.svg"), tableOf(whole.stdout));
  const [expected, merged] = await Promise.all(["whole.fits", "merged.fits"].map((file) => load(file)));
  for (const term of ["DD", "DR", "RR"]) assert.deepEqual(merged.counts[term].npairs, expected.counts[term].npairs);
  assert.deepEqual([merged.options, Object.keys(merged)], [expected.options, Object.keys(expected)]);
  const { xi } = mergeShards(await Promise.all(["0.fits", "1.json", "2.arrow"].map((file) => load(file))), {
    onWarning() {},
  });
  assertPrints(await succeeds("merge 0.fits 1.json 2.arrow --projection none"), { xi });
});

testWithCatalogs("merge names the shards that are missing, repeated or of another job", async () => {
  await writeTable({ ...box, x: box.x.with(5, 1) }, "moved.fits");
  for (const index of [0, 1, 2]) await succeeds(`${BOX_COUNT} --shard ${index}/3 -o ${index}.json`);
  await succeeds(`${BOX_COUNT} --shard 1/3 -o bins.json --bins 1,2,5`);
  await succeeds(`${BOX_COUNT.replace("box.fits", "moved.fits")} --shard 1/3 -o moved.json`);
  await succeeds(`${BOX_COUNT} -o whole.json`);
  await succeeds(`${JOB} --shard 0/2 -o a.json`);
  await succeeds(`${JOB} --shard 1/2 -o b.json --wp-pimax 20`);
  await assertFails(1, [
    ["merge 0.json 2.json -o out.json", /shard 1 is missing/],
    ["merge 0.json 1.json 2.json ./2.json", /shard 2 is repeated, in 2.json and .\/2.json/],
    ["merge 0.json bins.json 2.json", /bins.json \(shard 1\) has another option bins/],
    ["merge 0.json moved.json 2.json", /moved.json \(shard 1\) was counted on other input/],
    ["merge a.json b.json", /b.json.*wpPimax/],
    ["merge whole.json", /whole.json is a whole result/],
    ["merge box.fits", /box.fits/],
    ["plot 0.json -o a.svg", /0.json is only shard 0 of 3/],
  ]);
  await assertFails(2, [
    ["merge 0.json 1.json 2.json -o 1.json --overwrite", /same file as the input/],
    ["merge 0.json 1.json 2.json --ells 0", /--ells is for a result of correlate/],
  ]);
});

testWithCatalogs("a rerun skips a shard only if it is that of the same job", async () => {
  const line = `${BOX_COUNT} --shard 1/3 -o s.json`;
  await succeeds(line);
  const before = await Deno.readTextFile("s.json");
  for (const more of ["", "--threads 1", "--overwrite"]) {
    assert.match((await succeeds(`${line} ${more}`)).stderr, /is skipped/);
  }
  await writeTable({ ...box, x: box.x.with(5, box.x[5] * (1 + 2 ** -52)) }, "moved.fits");
  await Deno.writeTextFile("cut.json", before.slice(0, 100));
  await assertFails(2, [
    [`${line} --bins 1,2,5`, /s.json exists, and it holds a shard of a job with other input or options/],
    [`${line} --weights 2.0`, /other input or options/],
    [line.replace("box.fits", "moved.fits"), /other input or options/],
    [line.replace("1/3", "2/3"), /holds shard 1 of 3/],
    [line.replace("s.json", "cut.json"), /no saved shard/],
    [line.replace("s.json", "s.csv"), /must end in .json/],
    [line.replace("s.json", "box.fits --overwrite"), /same file as the input/],
    [`${BOX_COUNT} --shard 1/3`, /needs --output/],
    ...["3/3", "0/0", "3", "-1/3", "all"].map((text) => [line.replace("1/3", text), /I from 0 to N - 1/]),
    [line.replace("1/3", "auto"), /found no srun/],
  ]);
  assert.equal(await Deno.readTextFile("s.json"), before);
  await succeeds(`${line} --bins 1,2,5 --overwrite`);
  assert.equal((await load("s.json")).edges[2], 5);
});

testWithCatalogs("all/N finishes what a scheduler's tasks have left", async () => {
  const env = { SLURM_PROCID: "2", SLURM_NTASKS: "3", SLURM_CPUS_PER_TASK: "1" };
  assert.match(
    (await succeeds(`${JOB} --shard auto -o wp.csv --plot wp.svg`, env)).stderr,
    /shard 2 of 3 on 1 thread /,
  );
  assert.deepEqual(filesHere().filter((name) => name.startsWith("wp")), ["wp.shard-2-of-3.json"]);
  const outcome = await succeeds(`${JOB} --shard all/3 -o wp.csv --plot wp.svg`);
  assert.deepEqual(outcome.stderr.match(/shard \d of 3 (is skipped|\[#+\])/g).map((line) => line.slice(6, 15)), [
    "2 of 3 is",
    "0 of 3 [#",
    "1 of 3 [#",
  ]);
  assertPrints(outcome, tableOf((await succeeds(JOB)).stdout));
  assert.ok(filesHere().includes("wp.svg"));
});

Deno.test("auto finds its place under each launcher", () => {
  const script = { SLURM_PROCID: 0, SLURM_NTASKS: 4 }, step = { ...script, SLURM_PROCID: 1, SLURM_STEP_NUM_TASKS: 2 };
  const cases = [
    [step, 1, 2],
    [{ ...script, OMPI_COMM_WORLD_RANK: 2, OMPI_COMM_WORLD_SIZE: 3 }, 2, 3],
    [{ PMI_RANK: 4, PMI_SIZE: 5 }, 4, 5],
    [{ ...script, ...array(0, 8, 0, 7, 1) }, 0, 8],
    [array(8, 8, 1, 8, 1), 7, 8],
    [array(20, 3, 10, 30, 10), 1, 3],
    [{ ...step, ...array(3, 4, 0, 3, 1) }, 7, 8],
  ];
  for (const [variables, index, count] of cases) assert.deepEqual(shardIn(envOf(variables)), { index, count });
  assert.throws(() => shardIn(envOf(array(3, 3, 1, 7, 1))), /without gaps/);
  assert.throws(() => shardIn(envOf({ PMI_RANK: 5, PMI_SIZE: 5 })), /PMI_RANK is 5/);
  assert.throws(() => shardIn(envOf({ PMI_RANK: "x", PMI_SIZE: 5 })), /whole number/);
});

Deno.test("auto takes as many threads as it has CPUs", () => {
  const cases = [
    [{ SLURM_CPUS_PER_TASK: 8, SLURM_CPUS_ON_NODE: 32 }, 64, 8],
    [{ SLURM_CPUS_PER_TASK: 8 }, 2, 2],
    [{ SLURM_CPUS_ON_NODE: 12, SLURM_STEP_TASKS_PER_NODE: "4(x2),3" }, 64, 3],
    [{ OMPI_COMM_WORLD_LOCAL_SIZE: 4 }, 64, 16],
    [{ OMPI_COMM_WORLD_LOCAL_SIZE: 4 }, 32, 16],
    [{ OMPI_COMM_WORLD_LOCAL_SIZE: 2 }, 1, 1],
    [{ MPI_LOCALNRANKS: 100 }, 64, 1],
  ];
  for (const [variables, usable, threads] of cases) assert.equal(threadsIn(envOf(variables), usable, 64), threads);
});

testWithCatalogs("a file that another run writes during the count is kept, and so is the result", async () => {
  for (const [name, flags] of [["whole", ""], ["part", "--shard 0/2"]]) {
    const terminal = fakeTerminal(), { printError } = terminal;
    terminal.printError = (text) => {
      if (text.includes("100%")) Deno.writeTextFileSync(`${name}.json.gz`, "theirs");
      printError(text);
    };
    assert.equal(await main(wordsOf(`${BOX_COUNT} ${flags} -o ${name}.json.gz`), terminal), 0);
    assert.match(terminal.stderr, /warning: \w+.json.gz has appeared/);
    assert.equal(await Deno.readTextFile(`${name}.json.gz`), "theirs");
    assert.equal((await load(`${name}.2.json.gz`)).kind, "DD");
  }
});

testWithCatalogs("processes of a launcher that share no job are warned of once", async () => {
  const rank = (index) => ({ OMPI_COMM_WORLD_RANK: index, OMPI_COMM_WORLD_SIZE: "3" });
  const cases = [
    ["", rank("0"), true],
    ["", { SLURM_PROCID: "0", SLURM_STEP_NUM_TASKS: "3" }, true],
    ["", rank("1"), false],
    ["", { SLURM_PROCID: "0", SLURM_NTASKS: "3" }, false],
    ["--shard auto -o a.json", rank("0"), false],
  ];
  for (const [flags, env, warns] of cases) {
    assert.equal(/3 processes.*--shard auto/.test((await succeeds(`${BOX_COUNT} ${flags}`, env)).stderr), warns);
  }
});
