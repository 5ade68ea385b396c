/**
 * Times a PSF config from its files to its catalog, beside Piff if Python can import it. Each round is a new process
 * in a scratch copy of the config's folder, and the two take turns. "Work" is reading the config and the files, the
 * fit, the moments, and writing the model and the catalog. "Process" adds start-up and the loading of the libraries.
 *
 * ```sh
 * deno task bench:psf [CONFIG] [--python PROGRAM]
 * ```
 *
 * @module
 */
import { cpSync, existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const ROUNDS = 5;

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

function time([program, ...args], config) {
  const cwd = Deno.makeTempDirSync();
  try {
    for (const { name, isDirectory } of Deno.readDirSync(dirname(config))) {
      if (!isDirectory) cpSync(resolve(dirname(config), name), resolve(cwd, name));
    }
    const started = performance.now();
    const { success, stdout } = new Deno.Command(program, { args: [...args, basename(config)], cwd }).outputSync();
    const process = (performance.now() - started) / 1000;
    return success ? { work: Number(new TextDecoder().decode(stdout).trim().split("\n").at(-1)), process } : undefined;
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
}

const { values: flags, positionals: [config = here("../../../shared/reference/psf/field.yaml")] } = parseArgs({
  args: Deno.args,
  options: { python: { type: "string", default: "python3" } },
  allowPositionals: true,
});
if (!existsSync(config)) throw new Error(`${config} is missing. Name a config whose files lie beside it`);
const contestants = {
  twopoint: [Deno.execPath(), "run", "-A", "--config", here("../../deno.json"), here("time_psf.ts")],
  Piff: [flags.python, here("time_piff.py")],
};
const rounds = Array.from({ length: ROUNDS }, () => Object.values(contestants).map((command) => time(command, config)));
const [ours, theirs] = Object.keys(contestants).map((name, index) => {
  const times = rounds.map((round) => round[index]);
  if (times.includes(undefined)) return void console.log(`${name}: could not be run`);
  const [work, process] = ["work", "process"].map((key) =>
    times.map((time) => time[key]).sort((a, b) => a - b)[ROUNDS >> 1]
  );
  console.log(`${name}: work ${work.toFixed(2)} s, process ${process.toFixed(2)} s`);
  return { work, process };
});
if (ours && theirs) {
  const [work, process] = ["work", "process"].map((key) => (theirs[key] / ours[key]).toFixed(1));
  console.log(`Piff over twopoint: work ${work}, process ${process}`);
}
