/** The catalogs of a measurement by their roles, and the pairs of them that make up each term. */
import { checkKeys, hasColumn, type Points } from "../core/mod.ts";
import type { Call, GivenOptions, PairCounter } from "../counts/mod.ts";
import type { TermName } from "./formulas.ts";
import type { Input } from "./resampling/patches.ts";

export const ROLES = ["data", "data2", "randoms", "randoms2", "shifted", "shifted2"] as const;

type Role = typeof ROLES[number];

/** The parts of each role. A catalog that has several roles is one input. */
export type Cast = Record<Role, Input[]>;

const ROLES_OF_TERM: Record<TermName, [Role, Role]> = {
  DD: ["data", "data2"],
  DR: ["data", "randoms2"],
  RD: ["randoms", "data2"],
  RR: ["randoms", "randoms2"],
  DS: ["data", "shifted2"],
  SD: ["shifted", "data2"],
  SS: ["shifted", "shifted2"],
};

export async function readCast(counter: PairCounter, call: Call): Promise<Cast> {
  const { options } = call, cast = {} as Cast, known = new Map<unknown, Input>();
  for (const role of ROLES) {
    const first = role.replace("2", "") as Role, isData = first === "data";
    if (role !== first && options[role] !== undefined && options.data2 === undefined) {
      throw new TypeError(`${role} is for a cross-correlation, but there is no data2`);
    }
    const standsIn = role !== first && options[role] === undefined && (options.data2 ?? options.data) === options.data;
    cast[role] = standsIn ? cast[first] : [];
    for (const [label, given] of partsOf(role, options[role], isData)) {
      if (!known.has(given)) {
        known.set(given, { label, given, points: await counter.read(label, given, { ignoreBits: !isData }) });
        if (!isData && hasColumn(label, given, "bitWeights")) {
          call.warn(`bitWeights of ${label} is ignored; only data have fibres`);
        }
      }
      cast[role].push(known.get(given)!);
    }
  }
  return cast;
}

function partsOf(role: Role, given: unknown, isData: boolean): [label: string, catalog: unknown][] {
  if (given === undefined) return [];
  if (isData || !Array.isArray(given)) return [[role, given]];
  if (given.length === 0) throw new RangeError(`${role} is an empty list, but needs at least one catalog`);
  return Array.from(given, (part, index) => [`${role}[${index}]`, part]);
}

export function isAuto(cast: Cast): boolean {
  const areSame = (a: Input[], b: Input[]): boolean => a.length === b.length && a.every((input, i) => input === b[i]);
  return areSame(cast.data, cast.data2) && areSame(cast.randoms, cast.randoms2) && areSame(cast.shifted, cast.shifted2);
}

/** The parts of a term's first and second side. */
export function sidesOf(name: TermName, cast: Cast): Input[][] {
  return ROLES_OF_TERM[name].map((role) => cast[role]);
}

/** A role that a term needs and that has no catalog, if any. */
export function missingRole(name: TermName, cast: Cast): Role | undefined {
  const role = ROLES_OF_TERM[name].find((role) => cast[role].length === 0);
  return role !== undefined && isAuto(cast) ? role.replace("2", "") as Role : role;
}

/** The catalogs of each count that a term adds up. Two lists are paired in order, and a catalog with itself is one. */
export function pairingsOf(name: TermName, cast: Cast): Points[][] {
  const roles = ROLES_OF_TERM[name], [firsts, seconds] = sidesOf(name, cast);
  const length = Math.max(firsts.length, seconds.length);
  if (firsts.length !== seconds.length && Math.min(firsts.length, seconds.length) > 1) {
    throw new RangeError(
      `${roles[0]} has ${firsts.length} parts and ${roles[1]} has ${seconds.length}, but they are paired in order; ` +
        "give as many of each, or one catalog for either",
    );
  }
  return Array.from(
    { length },
    (_, i) => [...new Set([firsts, seconds].map((parts) => (parts[i] ?? parts[0]).points))],
  );
}

/** The table of angular upweights for a term, and the name of the option that holds it. */
export function angularWeightsOf(name: TermName, { angularWeights }: GivenOptions): [option: string, table: unknown] {
  const tables = angularWeights as GivenOptions | undefined, kind = name.replace("S", "R");
  if (tables === undefined || !kind.includes("D")) return ["angularWeights", undefined];
  if ((tables?.DD ?? tables?.DR ?? tables?.RD) === undefined) {
    throw new TypeError(
      "angularWeights must say which pairs each table is for, as { DD: { theta, weights }, DR: ... }, " +
        "since pairs with a random point lose far fewer to fibre collisions",
    );
  }
  checkKeys("angularWeights", tables, ["DD", "DR", "RD"]);
  const key = kind === "RD" && tables.RD === undefined ? "DR" : kind;
  return [`angularWeights.${key}`, tables[key]];
}
