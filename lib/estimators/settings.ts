/** Whether results were made in the same way, so that they can be combined. */
import {
  checkWhole,
  comovingDistance,
  type DistanceOptions,
  isResult,
  type PairCounts,
  quote,
  type Resampling,
} from "../core/mod.ts";
import { periodsOf } from "../counts/mod.ts";
import { areSameCenters } from "./resampling/assign_patches.ts";

/** A value, and what errors call it. */
export interface Named<T> {
  name: string;
  value: T;
}

/** What decides which pairs fall in which bin. */
export type Settings = Pick<PairCounts, "kind" | "options" | "edges" | "piEdges" | "muEdges" | "sizes">;

/** Two cosmologies are the same if they agree on the distances to these redshifts. */
const PROBE_REDSHIFTS = [0.3, 1, 3];

/** Whether two numbers differ by no more than rounding, such as that of a bin file, explains. */
export function nearlyEqual(a: number, b: number, scale = Math.max(Math.abs(a), Math.abs(b))): boolean {
  return Math.abs(a - b) <= 1e-9 * scale;
}

/** Whether a value is an axis's edge at `index`. Near 0, rounding is judged by the width of the bins. */
export function isEdge(edges: Float64Array, index: number, value: number): boolean {
  const width = Math.abs(edges[index] - edges[index === 0 ? 1 : index - 1]);
  return nearlyEqual(edges[index], value) || (edges[0] < 0 && nearlyEqual(edges[index], value, width));
}

export function isCounts(value: unknown): value is PairCounts {
  return isResult(value) && ["npairs", "wpairs", "edges", "norm", "sizes"].every((key) => key in value);
}

export function checkCounts(name: string, value: unknown): PairCounts {
  if (isResult(value)) checkWhole(name, value);
  if (isCounts(value)) return value;
  const given = isResult(value) ? `a result of ${quote(value.kind)}` : quote(value);
  throw new TypeError(`${name} must be the result of a pair counter, but is ${given}`);
}

/** Whether a pair's bin depends on which of its points comes first. */
export function isOrdered({ piEdges, muEdges, options }: Omit<Settings, "sizes">): boolean {
  const lineEdges = piEdges ?? muEdges;
  return lineEdges !== undefined && (lineEdges[0] < 0 || options.los === "firstpoint" || options.los === "endpoint");
}

/** Refuses counts whose bins hold other pairs than those of `first` do. */
export function checkSameSettings(first: Named<Settings>, other: Named<Settings>): void {
  const [a, b] = [first.value, other.value], refuse = refusal(first, other, "count every term in the same way");
  if (binningOf(a) !== binningOf(b)) refuse(`comes from ${b.kind}`, `comes from ${a.kind}`);
  checkSameEdges(first, other, ["edges", "piEdges", "muEdges"]);
  const [expected, settings] = [settingsOf(a), settingsOf(b)];
  for (const [key, value] of Object.entries(settings)) {
    if (key in expected && value !== expected[key]) refuse(`has ${key} ${value}`, `has ${expected[key]}`);
  }
  if (a.options.cosmology === undefined || b.options.cosmology === undefined) return;
  const [universe, otherUniverse] = [a, b].map((
    { options: { cosmology, units } },
  ) => ({ cosmology, units } as DistanceOptions));
  const distances = comovingDistance(PROBE_REDSHIFTS, universe);
  if (comovingDistance(PROBE_REDSHIFTS, otherUniverse).every((distance, i) => nearlyEqual(distance, distances[i]))) {
    return;
  }
  refuse(`has ${JSON.stringify(otherUniverse)}`, `has ${JSON.stringify(universe)}`);
}

/** Refuses results that differ in any of the given lists of numbers. */
export function checkSameEdges<Key extends string>(
  first: Named<Partial<Record<NoInfer<Key>, ArrayLike<number>>>>,
  other: Named<Partial<Record<NoInfer<Key>, ArrayLike<number>>>>,
  axes: readonly Key[],
): void {
  const refuse = refusal(first, other, "they need the same bins");
  for (const axis of axes) {
    const [expected, edges] = [first, other].map(({ value }) => Float64Array.from(value[axis] ?? []));
    if (edges.length !== expected.length) refuse(`has ${edges.length} ${axis}`, `has ${expected.length}`);
    const index = edges.findIndex((edge, i) => !isEdge(expected, i, edge));
    if (index >= 0) refuse(`has ${axis}[${index}] = ${edges[index]}`, `has ${expected[index]}`);
  }
}

/** Refuses counts whose samples are not those of `first`. */
export function checkSameSamples(first: Named<Resampling | undefined>, other: Named<Resampling | undefined>): void {
  const [a, b] = [first.value, other.value], refuse = refusal(first, other, "resample every term in the same way");
  for (const key of ["method", "crossPatchWeight", "seed", "samples"] as const) {
    const describe = (resampling?: Resampling): string =>
      resampling === undefined ? "no samples" : `${key === "method" ? "resample" : key} ${quote(resampling[key])}`;
    if (a?.[key] !== b?.[key]) refuse(`has ${describe(b)}`, `has ${describe(a)}`);
  }
  if (a === undefined || b === undefined) return;
  // Labels may have come from the same centres, through assignPatches.
  const areSame = a.labels.join() === b.labels.join() &&
    (!a.centers || !b.centers || areSameCenters(a.centers, b.centers));
  if (areSame) return;
  throw new RangeError(
    `${other.name} has other patches than ${first.name}. Give every call the same patch labels, or the first ` +
      "result's patchCenters as patches",
  );
}

function refusal(
  first: Named<unknown>,
  other: Named<unknown>,
  advice: string,
): (theirs: string, firsts: string) => never {
  return (theirs, firsts) => {
    throw new RangeError(`${other.name} ${theirs}, but ${first.name} ${firsts}; ${advice}`);
  };
}

/** Counters that bin the same quantities share a name here. */
function binningOf({ kind }: Settings): string {
  return kind === "xi" ? "DD" : kind.replace("_mocks", "");
}

/** The settings that matter to these counts, with defaults filled in. */
function settingsOf({ kind, options, edges, piEdges, muEdges, sizes }: Settings): Record<string, unknown> {
  return {
    boxsize: periodsOf(options)?.join(" x ") ?? "none",
    minTheta: options.minTheta ?? 0,
    ...kind === "wp" && { pimax: options.pimax },
    ...(kind === "wp" || (piEdges ?? muEdges)) && { los: options.los ?? (kind.endsWith("_mocks") ? "midpoint" : "z") },
    ...edges[0] === 0 && sizes.length === 1 && { selfPairs: options.selfPairs ?? false },
  };
}
