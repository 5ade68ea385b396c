/** The steps that the pair counters and `correlate` share. */
import { type BitRule, flag, type PairCounts, type Points, RADIANS, readPoints, type Space } from "../core/mod.ts";
import { countPairs, type Histogram, type Query, type Term } from "../engine/mod.ts";
import { type Along, ALONG_OPTIONS, binningOf } from "./binning.ts";
import { checkFitsBox } from "./box.ts";
import type { Call } from "./call.ts";
import { ANGLE_OPTIONS, BIT_OPTIONS, bitRuleOf } from "./pair_weights.ts";
import { addSelfPairs } from "./self_pairs.ts";

/** What sets one pair counter apart from the others. */
export interface Statistic {
  kind: PairCounts["kind"];
  space: Space;
  along?: Along;
}

/** What a counter's result says about its bins. */
export type Bins = Pick<PairCounts, "kind" | "edges" | "piEdges" | "muEdges" | "shape">;

/** What it says about its catalogs. */
export type Census = Pick<PairCounts, "norm" | "sizes" | "weighted">;

/** All of it that does not come from the call. */
export type Counted = Omit<PairCounts, "options" | "warnings" | "seconds">;

const PAIR_OPTIONS = ["bins", "los", "outputAvg", "selfPairs", "wrap", ...BIT_OPTIONS];

/** The names of a statistic's options, beside those that every call takes. */
export function optionsOf({ space, along }: Statistic): string[] {
  return [...PAIR_OPTIONS, ...(space === "box" ? ["boxsize"] : ANGLE_OPTIONS), ...(along ? ALONG_OPTIONS[along] : [])];
}

/** A statistic whose options have been checked. */
export class PairCounter {
  readonly bins: Bins;
  readonly query: Query;
  readonly #call: Call;
  readonly #selfPairs: boolean;
  readonly #bitRule: BitRule;

  constructor({ kind, space, along }: Statistic, call: Call) {
    const { edges, query } = binningOf(call.options, space, along);
    this.bins = { kind, edges, ...axesOf(query, along) };
    this.query = query;
    this.#call = call;
    this.#selfPairs = flag("selfPairs", call.options.selfPairs) && (call.shard?.index ?? 0) === 0;
    this.#bitRule = bitRuleOf(call.options);
  }

  /** Checks a catalog. `label` is what errors call it. */
  async read(label: string, catalog: unknown, { ignoreBits = false } = {}): Promise<Points> {
    const points = await readPoints(label, catalog, this.#call, ignoreBits ? undefined : this.#bitRule);
    const { periods } = this.query;
    if (periods !== undefined) checkFitsBox(label, points.positions, periods, this.#call.options.wrap === true);
    return points;
  }

  /** Counts the terms together, so that they share their catalogs' trees. */
  async count(terms: Term[]): Promise<Counted[]> {
    terms.forEach(checkBitsMatch);
    const call = this.#call, results: Counted[] = [];
    call.onProgress(0);
    for (const [index, histogram] of (await countPairs(terms, this.query, call)).entries()) {
      const term = terms[index], { npairs, wpairs } = histogram;
      if (this.#selfPairs && term.catalogs.length === 1) await addSelfPairs(histogram, this.query, term, call.pacer);
      results.push({ ...this.bins, npairs, wpairs, ...await this.#averagesOf(histogram), ...censusOf(term) });
    }
    return results;
  }

  async #averagesOf({ npairs, wpairs, separations }: Histogram): Promise<Pick<PairCounts, "weightavg" | "ravg">> {
    const weightavg = new Float64Array(npairs.length), ravg = separations;
    const unit = this.#call.space === "sphere" ? RADIANS : 1;
    await this.#call.pacer.inChunks(npairs.length, (start, end) => {
      for (let bin = start; bin < end; bin++) {
        if (npairs[bin] === 0) continue;
        weightavg[bin] = wpairs[bin] / npairs[bin];
        ravg[bin] /= npairs[bin] * unit;
      }
    });
    return { weightavg, ravg };
  }
}

export function censusOf({ catalogs, upweights }: Term): Census {
  const [first, second] = catalogs.map((catalog) => catalog.weights);
  return {
    norm: second === undefined ? first.sumOverPairs : first.sum * second.sum,
    sizes: catalogs.map((catalog) => catalog.positions.size),
    weighted: upweights !== undefined || catalogs.some((catalog) => catalog.weights.values !== 1),
  };
}

function checkBitsMatch({ catalogs }: Term): void {
  const [first, second] = catalogs.map(({ bits }) => bits?.words.length);
  if (first === undefined || second === undefined || first === second) return;
  throw new RangeError(
    `bitWeights has ${32 * first} bits in the first catalog and ${32 * second} in the second; ` +
      "both need the same realisations",
  );
}

function axesOf({ squaredEdges, second }: Query, along?: Along): Omit<Bins, "kind" | "edges"> {
  const rows = squaredEdges.length - 1;
  if (along === undefined || along === "depth") return { shape: [rows] };
  return { [along === "pi" ? "piEdges" : "muEdges"]: second!.edges, shape: [rows, second!.edges.length - 1] };
}
