/** Warnings about input that gives numbers, but probably not the ones that are wanted. */
import { type Positions, type Resampling, sum } from "../core/mod.ts";
import { BIT_OPTIONS, type Call, periodsOf } from "../counts/mod.ts";
import type { Query } from "../engine/mod.ts";
import { pointsFingerprint } from "./fingerprints.ts";
import { misplacedShare, poorOverlaps } from "./overlap.ts";
import type { Input } from "./resampling/patches.ts";
import { type Cast, isAuto } from "./roles.ts";

/** Each role of random points, and the data that it goes with. */
const DATA_OF = { randoms: "data", shifted: "data", randoms2: "data2", shifted2: "data2" } as const;

/** Chance and clustering misplace far less of the data than this. */
const MOST_MISPLACED = 0.25;

export function warnOfCatalogs(cast: Cast, query: Query, call: Call): void {
  const { space, options, warn } = call;
  if (space === "box" && query.second !== undefined && query.periods === undefined && options.los === undefined) {
    warn(
      'The line of sight is the z axis. Say los: "z" if that is meant, or los: "midpoint" for an observer at the origin',
    );
  }
  const bitOption = BIT_OPTIONS.find((name) => options[name] !== undefined);
  if (bitOption !== undefined && ![...cast.data, ...cast.data2].some(({ points }) => points.bits)) {
    warn(`${bitOption} has no effect, since the data have no bitWeights`);
  }
  for (const [role, dataRole] of randomRoles(cast)) {
    warnOfOverlap([cast[dataRole], cast[role]], `${dataRole} and ${role}`, "", call);
    const [first, ...others] = cast[role], advice = ". Each part must fill the whole survey";
    for (const part of others) warnOfOverlap([[first], [part]], `${first.label} and ${part.label}`, advice, call);
  }
  if (query.squaredEdges[0] === 0) warnOfCopies(cast, call);
}

export function warnOfPatches(cast: Cast, { centers, labels }: Resampling, call: Call): void {
  const { space, options, warn } = call;
  if (typeof options.patches === "object") {
    const given = Object.values(centers!)[0].length;
    if (2 * labels.length < given) {
      warn(`Only ${labels.length} of the ${given} centres in patches are the nearest to any point`);
    }
  }
  if (centers !== undefined) return;
  for (const [role, dataRole] of randomRoles(cast)) {
    const [data, randoms] = [cast[dataRole], cast[role]].map((parts) => parts.map(({ points }) => points));
    if (misplacedShare(data, randoms, space, periodsOf(options)) <= MOST_MISPLACED) continue;
    warn(`The same patch labels stand for different places in ${dataRole} and ${role}, which inflates the errors`);
  }
}

/** The roles of random points that have catalogs, each with its data. */
function randomRoles(cast: Cast): [keyof typeof DATA_OF, "data" | "data2"][] {
  const all = Object.entries(DATA_OF) as [keyof typeof DATA_OF, "data" | "data2"][];
  return all.filter(([role, dataRole]) => cast[role].length > 0 && (dataRole === "data" || !isAuto(cast)));
}

export function warnOfOverlap(
  sides: Input[][],
  names: string,
  advice: string,
  { space, options, warn }: Pick<Call, "space" | "options" | "warn">,
): void {
  const [first, second] = sides.map((parts): Positions[] => parts.map(({ points }) => points.positions));
  for (const [where, share] of poorOverlaps([first, second], space, periodsOf(options))) {
    warn(`${names} barely overlap ${where}: they have about ${Math.round(100 * share)}% in common${advice}`);
  }
}

function warnOfCopies(cast: Cast, { warn }: Call): void {
  for (const role of ["data", "randoms", "shifted"] as const) {
    const [firsts, seconds] = [cast[role], cast[`${role}2`]],
      size = sum(firsts.map(({ points }) => points.positions.size));
    if (size === 0 || firsts[0] === seconds[0] || pointsFingerprint(firsts) !== pointsFingerprint(seconds)) continue;
    warn(`${role}2 is a copy of ${role}, so the first bin pairs each point with itself. Give the same object as both`);
  }
}
