/** Measures wp(rp) of a redshift survey from a file of galaxies and a file of randoms. */
import {
  type Catalog,
  convert_rp_pi_counts_to_wp,
  DDrppi_mocks,
  logBins,
  type PairCounts,
  progressBar,
  readCatalog,
} from "../mod.ts";
import { fixed, grouped, printTable, total } from "./table.ts";

const USAGE = `Usage: deno run --allow-read examples/survey_wp.ts DATA RANDOMS

Prints the projected correlation function wp(rp) of a redshift survey.
DATA and RANDOMS are FITS or CSV tables with the columns ra, dec (degrees) and z (redshift).`;

const settings = { bins: logBins(0.1, 25, 14), pimax: 40, cosmology: { omegaM: 0.25 } };

/** Counts one term. Its errors name the files, which the counter does not know. */
async function count(term: string, files: string, first: Catalog, second?: Catalog): Promise<PairCounts> {
  const options = { ...settings, onProgress: progressBar(term) };
  try {
    const counts = await (second ? DDrppi_mocks(first, second, options) : DDrppi_mocks(first, options));
    if (counts.sizes.includes(0)) throw new RangeError("the table has no rows");
    console.log(`${term}: ${grouped(total(counts.npairs))} pairs in ${counts.seconds.toFixed(2)} s`);
    return counts;
  } catch (error) {
    throw new Error(`${files}: ${messageOf(error)}`, { cause: error });
  }
}

async function measure(dataPath: string, randomsPath: string): Promise<void> {
  const [data, randoms] = await Promise.all([readCatalog(dataPath), readCatalog(randomsPath)]);
  const dd = await count("DD", dataPath, data);
  const rr = await count("RR", randomsPath, randoms);
  const dr = await count("DR", `${dataPath} and ${randomsPath}`, data, randoms);
  const { bins, pimax, cosmology } = settings;
  const [nd, nr] = dr.sizes;
  const wp = convert_rp_pi_counts_to_wp(nd, nd, nr, nr, dd, dr, dr, rr, bins.length - 1, pimax);

  console.log(`\n${grouped(nd)} galaxies, ${grouped(nr)} randoms`);
  console.log(`omegaM = ${cosmology.omegaM}, pimax = ${pimax}, lengths in Mpc/h\n`);
  printTable({ "rp from": fixed(bins.subarray(0, -1), 3), to: fixed(bins.subarray(1), 3), wp: fixed(wp, 4) });
  if (wp.some(Number.isNaN)) console.log("\nNaN marks an rp bin in which some pi bin has no random pairs.");
  console.log(`\n${(performance.now() / 1000).toFixed(2)} s in all`);
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

if (Deno.args.includes("--help") || Deno.args.includes("-h")) {
  console.log(USAGE);
} else if (Deno.args.length !== 2) {
  console.error(USAGE);
  Deno.exit(2);
} else {
  try {
    await measure(Deno.args[0], Deno.args[1]);
  } catch (error) {
    console.error(`survey_wp: ${messageOf(error)}`);
    Deno.exit(1);
  }
}
