/**
 * Times the drawing of 1,000 stamps on one core in a new process, beside GalSim if Python can import it. The times
 * include making the profiles and their tables.
 *
 * ```sh
 * deno task bench:images [workload...] [--python PROGRAM] [--rounds N]
 * ```
 *
 * @module
 */
import { parseArgs } from "node:util";
import { oneOf, Random } from "../../lib/core/mod.ts";
import { here, runForJson } from "./run_for_json.ts";

const STAMPS = 1000;

/** The Sersic index of a galaxy. */
const WORKLOADS = {
  "index-1.5": () => 1.5,
  "index-4": () => 4,
  "many-indices": (random) => 0.5 + 3.5 * random.uniform(),
};

function galaxies(indexOf) {
  const random = new Random(1), between = (low, high) => low + (high - low) * random.uniform();
  return Array.from(
    { length: STAMPS },
    () => [indexOf(random), between(0.3, 0.9), between(-0.3, 0.3), between(-0.3, 0.3)],
  );
}

const { values: flags, positionals } = parseArgs({
  args: Deno.args,
  options: { python: { type: "string", default: "python3" }, rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
const contestants = {
  twopoint: [Deno.execPath(), "run", here("time_images.ts")],
  GalSim: [flags.python, here("time_galsim.py")],
};
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  const input = JSON.stringify(galaxies(WORKLOADS[oneOf("workload", name, Object.keys(WORKLOADS))]));
  for (const [contestant, command] of Object.entries(contestants)) {
    const results = Array.from({ length: Number(flags.rounds) }, () => runForJson([...command, input]));
    const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[results.length >> 1].toFixed(3);
    const report = () =>
      `${median("seconds")} s, ${median("cpu")} s of CPU; central pixels add up to ${median("check")}`;
    console.log(`${name}, ${contestant}: ${results.includes(undefined) ? "could not be run" : report()}`);
  }
}
