/** Measures wp(rp) of a redshift survey with jackknife errors, and fits a power law to it. */
import { correlate, fitPowerLaw, logBins, progressBar, projected, readCatalog } from "../mod.ts";
import { fixed, grouped, printTable } from "./table.ts";

const USAGE = `Usage: deno run --allow-read examples/survey_wp.ts DATA RANDOMS

Prints the projected correlation function wp(rp) of a redshift survey, its errors, and r0 and gamma.
DATA and RANDOMS are FITS or CSV tables with the columns ra, dec (degrees) and z (redshift).`;

const settings = { bins: logBins(0.1, 25, 14), pimax: 40, cosmology: { omegaM: 0.25 }, patches: 50 };

async function measure(dataPath: string, randomsPath: string): Promise<void> {
  const [data, randoms] = await Promise.all([readCatalog(dataPath), readCatalog(randomsPath)]);
  const cf = await correlate({
    data,
    randoms,
    mode: "rppi",
    ...settings,
    resample: "jackknife",
    onProgress: progressBar("counting"),
    // Only the covariance of wp is inverted here, not that of xi(rp, pi) with its many more bins.
    onWarning: (message) => message.includes("singular") || console.warn(message),
  });
  const result = projected(cf), { wp, errors } = result, { bins, pimax, cosmology, patches } = settings;
  const [galaxyCount, randomCount] = cf.counts.DR!.sizes;
  console.log(`${grouped(galaxyCount)} galaxies, ${grouped(randomCount)} randoms, ${patches} jackknife patches`);
  console.log(`omegaM = ${cosmology.omegaM}, pimax = ${pimax}, lengths in Mpc/h\n`);
  printTable({
    "rp from": fixed(bins.subarray(0, -1), 3),
    to: fixed(bins.subarray(1), 3),
    wp: fixed(wp, 4),
    error: fixed(errors!, 4),
  });

  const { r0, r0Error, gamma, gammaError, edges } = fitPowerLaw(result, { range: [0, pimax / 4] });
  console.log(`\nA power law up to rp = ${edges.at(-1)!.toFixed(3)}:`);
  console.log(`r0 = ${r0.toFixed(2)} +- ${r0Error.toFixed(2)} Mpc/h`);
  console.log(`gamma = ${gamma.toFixed(3)} +- ${gammaError.toFixed(3)}`);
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
