/** Which counter a call of `correlate` amounts to. */
import { hasColumn, oneOf, type PairCounts, quote, type Space } from "../core/mod.ts";
import { ANGLE_OPTIONS, AXIS_NAMES, type GivenOptions, optionsOf, type Statistic } from "../counts/mod.ts";
import type { Mode } from "./correlation.ts";

const MODES: readonly Mode[] = ["s", "smu", "rppi", "theta"];

/** Refuses options that belong to another mode or another geometry. */
export function statisticOf(options: GivenOptions): Statistic {
  if (options.mode === undefined) throw new TypeError(`correlate needs a mode: ${MODES.map(quote).join(", ")}`);
  const mode = oneOf("mode", options.mode, MODES),
    space = spaceOf(mode, options),
    statistic = statisticFor(mode, space);
  for (const other of MODES) {
    const names = optionsOf(statisticFor(other, space)).filter((name) => !optionsOf(statistic).includes(name));
    const stray = names.find((name) => options[name] !== undefined && !ANGLE_OPTIONS.includes(name));
    if (stray !== undefined) throw new TypeError(`${stray} is for mode ${quote(other)}, but mode is ${quote(mode)}`);
  }
  return statistic;
}

/** The statistic of a call that has only counts. */
export function statisticOfCounts({ kind, options }: PairCounts, givenMode: unknown): Statistic {
  const mode = oneOf("mode", givenMode, MODES),
    isSkySight = options.los !== undefined && !AXIS_NAMES.includes(options.los as string);
  const onSky = kind.endsWith("_mocks") || isSkySight || ANGLE_OPTIONS.some((name) => name in options);
  return statisticFor(mode, mode === "theta" ? "sphere" : onSky ? "sky" : "box");
}

function statisticFor(mode: Mode, space: Space): Statistic {
  if (mode === "theta") return { kind: "DDtheta_mocks", space };
  if (mode === "s") return { kind: "DD", space };
  const kind = space === "box" ? `DD${mode}` as const : `DD${mode}_mocks` as const;
  return { kind, space, along: mode === "smu" ? "mu" : "pi" };
}

/** Cartesian positions are a box unless an option needs an observer. */
function spaceOf(mode: Mode, options: GivenOptions): Space {
  const { data, los, boxsize } = options, hasAxisSight = AXIS_NAMES.includes(los as string);
  const hasAngles = hasColumn("data", data, "ra"), isCartesian = hasColumn("data", data, "x");
  const needsObserver = mode === "theta"
    ? 'mode "theta"'
    : hasAngles && !isCartesian
    ? "data with ra and dec"
    : ANGLE_OPTIONS.find((name) => options[name] !== undefined);
  if (needsObserver !== undefined && boxsize !== undefined) {
    throw new TypeError(`boxsize is for a periodic box of x, y and z, but ${needsObserver} needs an observer`);
  }
  if (mode === "theta") return "sphere";
  if (needsObserver !== undefined) return "sky";
  return boxsize !== undefined || hasAxisSight || (los === undefined && !hasAngles) ? "box" : "sky";
}
