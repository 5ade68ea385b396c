import { finiteNumber, positiveNumber, quote } from "../../core/mod.ts";
import type { Profile } from "./profile.ts";

export function checkProfile(name: string, given: unknown): Profile {
  const { type, flux } = (given ?? {}) as Profile;
  if (typeof type === "string" && typeof flux === "number") return given as Profile;
  throw new TypeError(`${name} must be a profile, such as gaussian({ sigma: 1 }), but is ${quote(given)}`);
}

/** The name and value of the one size among `names` that is given. */
export function oneSize<Name extends string>(
  owner: string,
  options: { [key in NoInfer<Name>]?: number },
  names: readonly Name[],
): [name: Name, size: number] {
  const given = names.filter((name) => options[name] !== undefined);
  if (given.length === 1) return [given[0], positiveNumber(`${given[0]} of ${owner}`, options[given[0]])];
  throw new TypeError(
    `${owner} needs exactly one size of ${names.join(", ")}, but got ${given.join(" and ") || "none"}`,
  );
}

export function fluxOption(owner: string, { flux = 1 }: { flux?: number }): number {
  return finiteNumber(`flux of ${owner}`, flux);
}

/** The radius of truncation. As in GalSim, 0 means none. */
export function truncOption(owner: string, { trunc = 0 }: { trunc?: number }): number | undefined {
  return trunc === 0 ? undefined : positiveNumber(`trunc of ${owner}`, trunc);
}

/** Even a flat disc holds half of its light within 1 / sqrt(2) of its radius. */
export function checkRoomForHalf(owner: string, halfLightRadius: number, trunc: number): void {
  if (trunc > Math.SQRT2 * halfLightRadius) return;
  throw new RangeError(
    `trunc of ${owner} must be above sqrt(2) times halfLightRadius ${halfLightRadius}, but is ${trunc}`,
  );
}

export function shareBelowOne(name: string, value: unknown): number {
  const share = finiteNumber(name, value);
  if (share >= 0 && share < 1) return share;
  throw new RangeError(`${name} must be at least 0 and below 1, but is ${share}`);
}
