/** One call of a correlation of fields: its settings, its catalogs, and their sums. */
import { checkKeys, type Points, type Resampling } from "../core/mod.ts";
import { Call, type GivenOptions } from "../counts/mod.ts";
import { FieldSum, sumFields, type Term } from "../engine/mod.ts";
import {
  divide,
  type Input,
  type PatchWeights,
  patchWeightsOf,
  resamplerFor,
  RESAMPLING_OPTIONS,
  rulesOf,
  sampleNorms,
  warnOfOverlap,
} from "../estimators/mod.ts";
import { BINNING_OPTIONS, binningOf } from "./binning.ts";
import {
  checkReach,
  engineSettings,
  type Geometry,
  GEOMETRY_OPTIONS,
  geometryOf,
  geometryWith,
  warnOfWideChords,
} from "./geometry.ts";
import { momentsOf } from "./moments.ts";
import { checkAwayFromObserver, type Letter, readField } from "./read_field.ts";
import type { FieldBins, FieldMoments, FieldSums } from "./results.ts";

/** One catalog, for its own pairs, or two. */
export type Pairing = Input[];

export class FieldCall {
  readonly call: Call;
  readonly bins: FieldBins;
  /** Set by `sum`. */
  resampling?: Resampling;
  #geometry: Geometry;
  readonly #rules: ReturnType<typeof rulesOf>;
  readonly #patchWeights = new Map<Points, PatchWeights>();

  /** Checks the options. The columns of the first catalog say where the points lie. */
  constructor(kind: string, given: unknown, ownOptions: string[], [label, first]: [string, unknown]) {
    const names = [...BINNING_OPTIONS, ...GEOMETRY_OPTIONS, ...RESAMPLING_OPTIONS, ...ownOptions];
    checkKeys(kind, given, [...names, ...Call.COMMON_OPTIONS]);
    const binning = binningOf(given as GivenOptions);
    const { coords, metric, sepUnits, space } = this.#geometry = geometryOf(given as GivenOptions, label, first);
    const { options, warn } = this.call = new Call(kind, space, given, names);
    this.bins = { ...binning, ...sepUnits && { sepUnits }, coords, metric };
    checkReach(this.bins, this.#geometry);
    if (options.metric === undefined) warnOfWideChords(this.bins, this.#geometry, warn);
    this.#rules = rulesOf(this.call);
    if (coords === "flat" && sepUnits !== undefined && options.xyUnits === undefined) {
      warn(`x and y are taken to be in ${sepUnits}, as sepUnits is. Say which unit they have with xyUnits`);
    }
  }

  read(label: string, catalog: unknown, letter: Letter): Promise<Input> {
    this.#geometry = geometryWith(this.#geometry, label, catalog);
    return readField(label, catalog, letter, this.#geometry, this.call);
  }

  warnOfOverlap(data: Input, randoms: Input): void {
    warnOfOverlap([[data], [randoms]], `${data.label} and ${randoms.label}`, "", this.#placing());
  }

  /** Sums all pairings in one go, so that each tree is built once. Any patches are shaped by `footprint`. */
  async sum(pairings: Pairing[], footprint: Input[]): Promise<FieldSums[]> {
    const { call } = this,
      inputs = [...new Set(pairings.flat())],
      length = (this.bins.edges.length - 1) * FieldSum.Length;
    const hasSpin = inputs.some(({ points }) => points.field!.spin > 0);
    const { query, rules } = engineSettings(this.bins, this.#geometry, inputs.map(({ points }) => points), hasSpin);
    if (rules.geometry === "deep") { for (const input of inputs) await checkAwayFromObserver(input, call.pacer); }
    const resampling = this.resampling = await this.#divide(inputs, footprint, length);
    const resamplers = pairings.map(() => resampling && resamplerFor(resampling, length, call.pacer));
    const terms = pairings.map((pairing, index): Term => ({
      catalogs: pairing.map(({ points }) => points),
      onPatches: resamplers[index]?.add.bind(resamplers[index]),
    }));
    call.onProgress(0);
    const sums = await sumFields(terms, query, rules, call), moments = new Map<Points, FieldMoments>(), results = [];
    for (const { points } of inputs) moments.set(points, await momentsOf(points, call.pacer));
    for (const [index, { catalogs }] of terms.entries()) {
      const sides = [catalogs[0], catalogs.at(-1)!], sampled = await resamplers[index]?.finish();
      results.push({
        sums: this.#tidied(sums[index], catalogs),
        norm: sides[0].weights.sum * sides[1].weights.sum * catalogs.length / 2,
        moments: sides.map((points) => moments.get(points)!),
        ...sampled && { samples: { sums: this.#tidied(sampled, catalogs), norms: await this.#sampleNorms(catalogs) } },
      });
    }
    return results;
  }

  /** Patches and overlaps treat flat points as a box, and a periodic box as an open one. */
  #placing(): Pick<Call, "options" | "space" | "pacer" | "digest" | "warn"> {
    const { options: { patches }, pacer, digest, warn } = this.call, { space } = this.#geometry;
    const { x, z } = (patches ?? {}) as { x?: ArrayLike<number>; z?: unknown }, isFlat = space === "flat";
    const centers = isFlat && x?.length !== undefined && z === undefined &&
      { ...patches!, z: new Float64Array(x.length) };
    return { options: { patches: centers || patches }, space: isFlat ? "box" : space, pacer, digest, warn };
  }

  async #divide(inputs: Input[], footprint: Input[], bins: number): Promise<Resampling | undefined> {
    if (this.#rules === undefined) return undefined;
    const scene = {
      inputs,
      footprint: footprint.map(({ points }) => points.positions),
      bins,
      knownLabels: [],
      needsGrid: false,
    };
    return (await divide(scene, this.#rules, this.#placing())).resampling;
  }

  /** Puts separations in their unit, and takes the mean of both orders where the tree has chosen one. */
  #tidied(sums: Float64Array, catalogs: Points[]): Float64Array {
    const { unit } = this.#geometry, logUnit = Math.log(unit);
    for (let at = 0; at < sums.length; at += FieldSum.Length) {
      sums[at + FieldSum.Separation] /= unit;
      sums[at + FieldSum.LogSeparation] -= logUnit * sums[at + FieldSum.Weight];
      if (catalogs.length > 1) continue;
      const mean = (sums[at + FieldSum.RealImaginary] + sums[at + FieldSum.ImaginaryReal]) / 2;
      sums[at + FieldSum.RealImaginary] = sums[at + FieldSum.ImaginaryReal] = mean;
    }
    return sums;
  }

  async #sampleNorms(catalogs: Points[]): Promise<Float64Array> {
    const known = this.#patchWeights;
    for (const points of catalogs) {
      if (!known.has(points)) known.set(points, await patchWeightsOf(points, this.call.pacer));
    }
    const sides = [known.get(catalogs[0])!, known.get(catalogs.at(-1)!)!];
    return sampleNorms(this.resampling!, sides).map((norm) => norm * catalogs.length / 2);
  }
}
