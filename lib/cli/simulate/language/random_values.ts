import type { Random } from "../../../core/mod.ts";
import { curveOf, interpolated } from "./curves.ts";
import type { Kind, Position, Value } from "./kinds.ts";
import type { Place } from "./place.ts";
import { randomAt } from "./seeds.ts";
import type { ValueType, ValueTypes } from "./value_type.ts";

const MOST_TRIES = 1e6, MOST_TRIALS = 1e6, CELLS = 2 ** 14;

type Draw = (place: Place, random: Random, kind: Kind) => Value;

function drawn(kinds: Kind[], keys: string[] | undefined, draw: Draw): ValueType {
  return { kinds, keys, value: (place, kind) => draw(place, randomAt(place), kind) };
}

export const RANDOM_TYPES: ValueTypes = {
  Random: drawn(["float", "int", "bool", "angle"], undefined, uniform),
  RandomGaussian: drawn(["float"], ["sigma", "mean", "min", "max"], gaussian),
  RandomPoisson: drawn(
    ["float", "int", "bool"],
    ["mean"],
    (place, random) => random.poisson(place.get("float", "mean")),
  ),
  RandomBinomial: drawn(["float", "int", "bool"], ["N", "p"], binomial),
  RandomDistribution: drawn(["float"], ["function", "x", "f", "x_min", "x_max", "npoints", "interpolant"], distributed),
  RandomCircle: drawn(["position"], ["radius", "inner_radius", "center"], inAnnulus),
};

function uniform(place: Place, random: Random, asked: Kind): Value {
  const kind = asked !== "any"
    ? asked
    : place.has("min") || place.has("max")
    ? "float"
    : place.has("p")
    ? "bool"
    : "angle";
  place.allow("type", ...kind === "angle" ? [] : kind === "bool" ? ["p"] : ["min", "max"]);
  if (kind === "angle") return { rad: 2 * Math.PI * random.uniform() };
  if (kind === "bool") return random.uniform() < chanceOf(place);
  const [min, max] = ["min", "max"].map((key) => place.get(kind === "int" ? "int" : "float", key));
  if (min > max) throw place.error(`min is ${min}, which is above max, ${max}`);
  return min + (kind === "int" ? random.below(max - min + 1) : (max - min) * random.uniform());
}

function chanceOf(place: Place): number {
  return place.bounded("float", "p", 0, 1) ?? 0.5;
}

function gaussian(place: Place, random: Random): number {
  const sigma = place.bounded("float", "sigma", 0) ?? place.get("float", "sigma"),
    mean = place.find("float", "mean") ?? 0;
  const min = place.find("float", "min") ?? -Infinity, max = place.find("float", "max") ?? Infinity;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const value = mean + sigma * random.normal();
    if (value >= min && value <= max) return value;
  }
  throw place.error(`none of ${MOST_TRIES} draws lay between min and max`);
}

function binomial(place: Place, random: Random): number {
  const chance = chanceOf(place);
  let successes = 0;
  for (let left = place.bounded("int", "N", 0, MOST_TRIALS) ?? 1; left > 0; left--) {
    successes += +(random.uniform() < chance);
  }
  return successes;
}

function inAnnulus(place: Place, random: Random): Position {
  const outer = place.bounded("float", "radius", 0) ?? place.get("float", "radius");
  const inner = place.bounded("float", "inner_radius", 0, outer) ?? 0,
    { x = 0, y = 0 } = place.find("position", "center") ?? {};
  const radius = Math.sqrt(inner ** 2 + (outer ** 2 - inner ** 2) * random.uniform()),
    angle = 2 * Math.PI * random.uniform();
  return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
}

function distributed(place: Place, random: Random): number {
  place.needless(["npoints"], `the distribution is tabulated at ${CELLS} points`);
  place.choice("interpolant", { linear: true });
  const curve = curveOf(place, place.exactlyOne("function", "f"), "x");
  const low = place.find("float", "x_min") ?? curve.range?.[0] ?? place.get("float", "x_min");
  const high = place.find("float", "x_max") ?? curve.range?.[1] ?? place.get("float", "x_max");
  const tabulate = (): (share: number) => number => quantiles(curve.at, low, high);
  const key = `quantiles ${low} ${high} ${curve.identity}`;
  return place.moment.enclosing("file_num").once(key, tabulate)(random.uniform());
}

/** The inverse of a density's running integral. Where x spans decades, so do the cells. */
function quantiles(density: (x: number) => number, low: number, high: number): (share: number) => number {
  if (!(low < high)) throw new RangeError(`x_min must be below x_max, but they are ${low} and ${high}`);
  const edge = (share: number): number => low > 0 ? low * (high / low) ** share : low + (high - low) * share;
  const edges = Array.from({ length: CELLS + 1 }, (_, i) => edge(i / CELLS)), sums = [0];
  for (let i = 0; i < CELLS; i++) {
    const x = (edges[i] + edges[i + 1]) / 2, height = density(x);
    if (!(height >= 0 && height < Infinity)) {
      throw new RangeError(`the density must be at least 0, but is ${height} at ${x}`);
    }
    sums.push(sums[i] + height * (edges[i + 1] - edges[i]));
  }
  if (sums[CELLS] === 0) throw new RangeError("the density is 0 everywhere");
  return (share) => interpolated(sums, edges, share * sums[CELLS]);
}
