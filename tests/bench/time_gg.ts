/** The same as `time_treecorr.py`, for twopoint. */
import { GG } from "../../mod.ts";

const values = new Float64Array(Deno.readFileSync(Deno.args[0]).buffer), size = values.length / 4;
const [ra, dec, g1, g2] = [0, 1, 2, 3].map((column) => values.subarray(column * size, (column + 1) * size));
const started = performance.now(), { xip, xim, npairs } = await GG({ ra, dec, g1, g2 }, JSON.parse(Deno.args[1]));
const seconds = (performance.now() - started) / 1000;
console.log(JSON.stringify({ seconds, xip: [...xip], xim: [...xim], npairs: [...npairs] }));
