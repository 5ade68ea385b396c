/** Makes the terms of one call of `correlate`, with their samples: by counting them, or by working them out. */
import { type Points, type ResampledCounts, sum } from "../core/mod.ts";
import { type Call, censusOf, type Counted, type PairCounter, uniformShares, upweightsOf } from "../counts/mod.ts";
import type { Term } from "../engine/mod.ts";
import { sumOfCounts } from "./add_counts.ts";
import { patchesFingerprint, pointsFingerprint } from "./fingerprints.ts";
import type { TermName } from "./formulas.ts";
import { type PatchWeights, patchWeightsOf, sampleNorms } from "./resampling/norms.ts";
import type { Division } from "./resampling/patches.ts";
import { type Resampler, resamplerFor } from "./resampling/resampler.ts";
import { angularWeightsOf, type Cast, pairingsOf, sidesOf } from "./roles.ts";
import { separationsIn } from "./separations.ts";
import { Moves } from "./uniform_samples.ts";

export class Measurement {
  readonly #bins: number;
  readonly #patchWeights = new Map<Points, Promise<PatchWeights>>();
  readonly #moves: Promise<Moves>[] = [];

  /** With a `division`, the cast's points must have its patches. */
  constructor(readonly counter: PairCounter, readonly call: Call, readonly cast: Cast, readonly division?: Division) {
    this.#bins = counter.bins.shape[0] * (counter.bins.shape[1] ?? 1);
  }

  /** Counts terms in one go. */
  async count(names: TermName[]): Promise<Counted[]> {
    const resamplers = names.map(() => this.#resampler());
    const terms = names.map((name, index) => {
      const upweights = upweightsOf(...angularWeightsOf(name, this.call.options)), resampler = resamplers[index];
      return pairingsOf(name, this.cast).map((catalogs): Term => ({
        catalogs,
        upweights,
        onPatches: resampler?.add.bind(resampler),
      }));
    });
    const parts = await this.counter.count(terms.flat()), results: Counted[] = [];
    for (const [index, name] of names.entries()) {
      const pairings = pairingsOf(name, this.cast), sides = sidesOf(name, this.cast);
      const weightsOf = (): Promise<PatchWeights[][]> =>
        Promise.all(pairings.map((catalogs) => this.#weightsOf(catalogs)));
      const { resampled } = await this.#samplesOf(resamplers[index], weightsOf);
      results.push({
        ...sumOfCounts(parts.splice(0, pairings.length)),
        fingerprints: sides.map(pointsFingerprint),
        ...resampled && { resampled: { ...resampled, fingerprints: sides.map(patchesFingerprint) } },
      });
    }
    return results;
  }

  /** The pairs that RR, DR or RD of a periodic box would have with infinitely many randoms, scaled to the norm of DD. */
  async expect(name: TermName): Promise<Counted> {
    const { bins, query } = this.counter, [catalogs] = pairingsOf("DD", this.cast), census = censusOf({ catalogs });
    const shares = uniformShares(bins, query.periods!), [size, size2 = size - 1] = census.sizes;
    const wpairs = shares.map((share) => share * census.norm), resampler = this.#resampler();
    const data = name === "RR" ? undefined : catalogs.at(name === "DR" ? 0 : -1);
    if (resampler !== undefined) await (await this.#movesFor(name)).addTo(resampler, wpairs, data);
    return {
      ...bins,
      npairs: shares.map((share) => share * size * size2),
      wpairs,
      weightavg: shares.map(() => census.norm / (size * size2) || 0),
      ravg: shares.map(() => 0),
      ...census,
      analytic: true,
      ...await this.#samplesOf(resampler, async () => [await this.#uniformWeights(census.norm, data)]),
    };
  }

  #resampler(): Resampler | undefined {
    return this.division && resamplerFor(this.division.resampling, this.#bins, this.call.pacer);
  }

  /** `weightsOf` gives the two sides of each count that the resampler has heard. */
  async #samplesOf(
    resampler: Resampler | undefined,
    weightsOf: () => Promise<PatchWeights[][]>,
  ): Promise<{ resampled?: ResampledCounts }> {
    if (resampler === undefined) return {};
    const { resampling } = this.division!, parts = (await weightsOf()).map((sides) => sampleNorms(resampling, sides));
    const norms = parts[0].map((_, sample) => sum(parts.map((part) => part[sample])));
    return { resampled: { ...resampling, wpairs: await resampler.finish(), norms } };
  }

  #weightsOf(catalogs: Points[]): Promise<PatchWeights[]> {
    const known = this.#patchWeights;
    for (const points of catalogs) if (!known.has(points)) known.set(points, patchWeightsOf(points, this.call.pacer));
    return Promise.all(catalogs.map((points) => known.get(points)!));
  }

  /** Uniform points of weight `norm` in all, and the data or more uniform points, of weight 1. */
  async #uniformWeights(norm: number, data?: Points): Promise<PatchWeights[]> {
    const even = this.division!.resampling.labels.map((_, __, { length }) => 1 / length);
    const shares = data === undefined
      ? even
      : (await this.#weightsOf([data]))[0].sums.map((weight) => weight / data.weights.sum);
    return [{ sums: even.map((share) => share * norm) }, { sums: shares }];
  }

  /** RD starts from its second catalog, and so follows the separations backwards. */
  #movesFor(name: TermName): Promise<Moves> {
    const { bins } = this.counter, { options, pacer } = this.call;
    const isBackwards = name === "RD" && (bins.piEdges ?? bins.muEdges ?? [0])[0] < 0;
    const separations = separationsIn(bins, options.los, isBackwards ? -1 : 1);
    return this.#moves[Number(isBackwards)] ??= Moves.of(separations, this.division!.grid!, this.#bins, pacer);
  }
}
