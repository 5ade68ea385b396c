/** The correlations of a job, each measured once however many outputs need it. */
import type { Catalog } from "../../core/mod.ts";
import {
  addCounts,
  type CountOptions,
  FIELD_FUNCTIONS,
  type FieldKind,
  type FieldResult,
  type FieldSums,
  isBinWarning,
} from "../../fields/mod.ts";
import type { Reporter } from "../reporter.ts";
import type { Catalogs } from "./catalogs.ts";
import type { Job } from "./job.ts";
import type { Side } from "./values.ts";

/** A catalog, by its side and its place there. */
type Place = [side: number, index: number];

export class Measurements {
  readonly #made = new Map<string, Promise<FieldResult>>();

  constructor(readonly job: Job, readonly catalogs: Catalogs, readonly reporter: Reporter) {}

  /** With `side`, of that catalog with itself, even if there are two. */
  of<T extends FieldResult>(kind: FieldKind, side?: Side): Promise<T> {
    const pairings = this.#pairingsOf(kind, side), key = JSON.stringify([kind, pairings]);
    if (!this.#made.has(key)) this.#made.set(key, this.#total(kind, pairings));
    return this.#made.get(key) as Promise<T>;
  }

  #pairingsOf(kind: FieldKind, side?: Side): Place[][] {
    const { data } = this.catalogs, places = data[0].map((_, index): Place => [0, index]);
    if (data.length === 2) return side === undefined ? [[[0, 0], [1, 0]]] : [[[side, 0]]];
    if (this.job.only !== "between") return places.map((place) => [place]);
    // Two different fields tell the files of a pair apart, so both orders count.
    return places.flatMap((first, i) =>
      places.filter((_, j) => kind[0] === kind[1] ? j > i : j !== i).map((second) => [first, second])
    );
  }

  async #total(kind: FieldKind, pairings: Place[][]): Promise<FieldResult> {
    const show = this.reporter.progress(kind), parts: FieldResult[] = [], { length } = pairings;
    // No file holds the covariance, so neither its rank nor its absence matters.
    const warn = (message: string): void =>
      /is singular|no covariance/.test(message) ? undefined : this.reporter.warn(`${kind}: ${message}`);
    // The empty bins of a part need not be those of the total.
    const onWarning = (message: string): void => length > 1 && isBinWarning(message) ? undefined : warn(message);
    for (const places of pairings) {
      const onProgress = (fraction: number): void => show((parts.length + fraction) / length);
      const options = { ...this.job.options, ...this.#randomsOf(kind, places), onWarning, onProgress };
      const [first, second] = places.map(([side, index]): Catalog => this.catalogs.data[side][index]);
      parts.push(
        await (second ? FIELD_FUNCTIONS[kind](first, second, options) : FIELD_FUNCTIONS[kind](first, options)),
      );
    }
    const variances = [pairings[0][0], pairings[0].at(-1)!].map(([side], i) => this.job.variances[kind[i]]?.[side]);
    if (length === 1 && variances.every((variance) => variance === undefined)) return parts[0];
    return addCounts(parts.map((part) => withVariances(part, variances)), { onWarning: warn });
  }

  #randomsOf(kind: FieldKind, places: Place[]): CountOptions {
    const [randoms, randoms2] = places.map(([side, index]) => this.catalogs.randoms[side]?.[index]);
    const isSimple = this.job.simple.has(kind);
    if (kind[0] !== "N" || randoms === undefined) return {};
    if (kind !== "NN") return isSimple ? {} : { randoms };
    return { randoms, randoms2, estimator: isSimple ? "natural" : "landy-szalay" };
  }
}

/** Gives the two sides moments that have these variances, from which `addCounts` then works out the shot noise. */
function withVariances(result: FieldResult, variances: (number | undefined)[]): FieldResult {
  const terms = Object.entries(result.terms).map(([name, term]: [string, FieldSums]) => {
    const moments = term.moments.map((own, side) => {
      const zeros = own.mean.map(() => 0), variance = variances[side];
      return variance === undefined
        ? own
        : { ...own, mean: zeros, lean: zeros, scatter: variance * own.weight * zeros.length };
    });
    return [name, { ...term, moments }];
  });
  return { ...result, terms: Object.fromEntries(terms) };
}
