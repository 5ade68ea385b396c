/** One timing for shapes.ts. */
import { cpuUsage } from "node:process";
import { adaptiveMoments, estimateShear } from "../../lib/psf/mod.ts";

const [path, side, method] = Deno.args, width = Number(side), area = width * width;
const values = new Float64Array(Deno.readFileSync(path).buffer);
const [psf, ...galaxies] = Array.from(
  { length: values.length / area },
  (_, i) => ({ data: values.subarray(i * area, (i + 1) * area), width, height: width }),
);
const start = performance.now(), before = cpuUsage();
const e1 = galaxies.map((galaxy) => (method === "shear" ? estimateShear(galaxy, psf) : adaptiveMoments(galaxy)).e1);
const seconds = (performance.now() - start) / 1e3, { user, system } = cpuUsage(before);
console.log(JSON.stringify({ seconds, cpu: (user + system) / 1e6, e1 }));
