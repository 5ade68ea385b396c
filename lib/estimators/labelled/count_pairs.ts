/** Counts pairs of labelled catalogs together, so that each tree is built once. */
import { type Catalog, hasColumn, type PairCounts, type Points } from "../../core/mod.ts";
import type { Call, PairCounter } from "../../counts/mod.ts";
import { isOrdered } from "../settings.ts";

/** Weights of about 1 keep the two norms far closer than this. */
const MOST_NORM_BIAS = 0.01;

/** The catalogs that some pairs need, by their labels. */
export async function readLabelled(
  pairs: string[],
  catalogs: Readonly<Record<string, Catalog>>,
  counter: PairCounter,
): Promise<Record<string, Points>> {
  const points: Record<string, Points> = {};
  for (const label of new Set(pairs.join(""))) {
    const name = `catalog ${label}`, catalog = catalogs[label];
    if (catalog === undefined) {
      throw new TypeError(`${pairs.find((pair) => pair.includes(label))} needs a ${name}, or else its counts`);
    }
    if (hasColumn(name, catalog, "bitWeights")) throw new TypeError(`${name} has bitWeights, which need correlate`);
    points[label] = await counter.read(name, catalog);
  }
  return points;
}

/** `settings` are the options that each result carries. */
export async function countLabelled(
  pairs: string[],
  points: Record<string, Points>,
  { counter, call, settings }: { counter: PairCounter; call: Call; settings: string[] },
): Promise<Record<string, PairCounts>> {
  const options = Object.fromEntries(Object.entries(call.options).filter(([name]) => settings.includes(name)));
  const isSymmetric = !isOrdered({ ...counter.bins, options }), started = performance.now();
  const originals = pairs.map((pair) =>
    isSymmetric ? pairs.find((other) => [pair, pair[1] + pair[0]].includes(other))! : pair
  );
  const distinct = [...new Set(originals)],
    catalogsOf = (pair: string): Points[] => [...new Set(pair)].map((label) => points[label]);
  const counted = await counter.count(distinct.map((pair) => ({ catalogs: catalogsOf(pair) })));
  const seconds = (performance.now() - started) / 1000;
  return Object.fromEntries(pairs.map((pair, index) => {
    const counts = counted[distinct.indexOf(originals[index])], catalogs = catalogsOf(pair);
    const norm = catalogs.length === 1 && options.autoNorm === "fcfc" ? fcfcNorm(pair, catalogs[0], call) : counts.norm;
    const sizes = catalogs.map(({ positions }) => positions.size);
    return [pair, { ...counts, norm, sizes, options, warnings: [...call.warnings.messages], seconds }];
  }));
}

function fcfcNorm(pair: string, { weights: { sum, sumOverPairs } }: Points, { warn }: Call): number {
  const norm = sum * (sum - 1);
  if (Math.abs(norm - sumOverPairs) > MOST_NORM_BIAS * Math.abs(sumOverPairs)) {
    warn(
      `${pair} is divided by W (W - 1) = ${norm}, but its pairs weigh ${sumOverPairs} in all, which biases the ` +
        "estimate. That norm suits many weights of about 1",
    );
  }
  return norm;
}
