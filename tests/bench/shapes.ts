/**
 * Times the shapes of 1,000 stamps of 48 x 48 on one core, each method cold in a new process, beside GalSim if Python
 * can import it.
 *
 * ```sh
 * deno task bench:shapes [--python PROGRAM]
 * ```
 *
 * @module
 */
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Random } from "../../lib/core/mod.ts";
import { output } from "../io/peers.ts";
import { blurred, imageOf, PSF, shearedDisk, withNoise } from "../psf/scenes.ts";

const COUNT = 1000, SIDE = 48, ROUNDS = 5;

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** The PSF, and then the galaxies. */
function stamps() {
  const random = new Random(1), values = new Float64Array((COUNT + 1) * SIDE * SIDE);
  values.set(imageOf(PSF, SIDE).data);
  for (let i = 1; i <= COUNT; i++) {
    const disk = shearedDisk(1.5 + 2.5 * random.uniform(), 0.5 * random.uniform(), Math.PI * random.uniform());
    values.set(withNoise(imageOf(blurred(disk, PSF), SIDE), 5e-4, random).data, i * SIDE * SIDE);
  }
  return new Uint8Array(values.buffer);
}

function run([program, ...args], path, method) {
  try {
    return JSON.parse(output(program, [...args, path, String(SIDE), method]));
  } catch {
    return undefined;
  }
}

const { values: flags } = parseArgs({ args: Deno.args, options: { python: { type: "string", default: "python3" } } });
const contestants = {
  twopoint: [Deno.execPath(), "run", "-A", here("time_shapes.ts")],
  GalSim: [flags.python, here("time_shapes.py")],
};
const path = await Deno.makeTempFile();
await Deno.writeFile(path, stamps());
for (const method of ["moments", "shear"]) {
  let ours;
  for (const [contestant, command] of Object.entries(contestants)) {
    const results = Array.from({ length: ROUNDS }, () => run(command, path, method));
    if (results.includes(undefined)) {
      console.log(`${method}, ${contestant}: could not be run`);
      continue;
    }
    const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[ROUNDS >> 1].toFixed(3);
    const off = ours && Math.max(...results[0].e1.map((e1, i) => Math.abs(e1 - ours[i]))).toExponential(1);
    console.log(
      `${method}, ${contestant}: ${median("seconds")} s, ${median("cpu")} s of CPU${off ? `; e1 within ${off}` : ""}`,
    );
    ours ??= results[0].e1;
  }
}
await Deno.remove(path);
