/** Shears, angles and positions from their parts, and sums. */
import { RADIANS } from "../../../core/mod.ts";
import { addShears, reducedShear } from "../../../sim/mod.ts";
import { type Kind, kindOf, type Value } from "./kinds.ts";
import type { Place } from "./place.ts";
import type { ValueType, ValueTypes } from "./value_type.ts";

function shearOf(...keys: string[]): ValueType {
  const part = (place: Place, key: string): number => key === "beta" ? degreesAt(place, key) : place.get("float", key);
  return {
    kinds: ["shear"],
    keys,
    value: (place) => reducedShear(Object.fromEntries(keys.map((key) => [key, part(place, key)]))),
  };
}

function angleIn(unit: number): ValueType {
  return { kinds: ["angle"], keys: ["theta"], value: (place) => ({ rad: unit * place.get("float", "theta") }) };
}

export function degreesAt(place: Place, key: string): number {
  return place.get("angle", key).rad / RADIANS;
}

export const GEOMETRY_TYPES: ValueTypes = {
  G1G2: shearOf("g1", "g2"),
  E1E2: shearOf("e1", "e2"),
  Eta1Eta2: shearOf("eta1", "eta2"),
  GBeta: shearOf("g", "beta"),
  EBeta: shearOf("e", "beta"),
  EtaBeta: shearOf("eta", "beta"),
  QBeta: shearOf("q", "beta"),
  Deg: angleIn(RADIANS),
  Degrees: angleIn(RADIANS),
  Rad: angleIn(1),
  Radians: angleIn(1),
  XY: {
    kinds: ["position"],
    keys: ["x", "y"],
    value: (place) => ({ x: place.get("float", "x"), y: place.get("float", "y") }),
  },
  RTheta: {
    kinds: ["position"],
    keys: ["r", "theta"],
    value(place) {
      const radius = place.get("float", "r"), { rad } = place.get("angle", "theta");
      return { x: radius * Math.cos(rad), y: radius * Math.sin(rad) };
    },
  },
  RADec: {
    kinds: ["sky"],
    keys: ["ra", "dec"],
    value(place) {
      const dec = degreesAt(place, "dec");
      if (Math.abs(dec) > 90) throw new RangeError(`dec must be from -90 to 90 degrees, but is ${dec}`);
      return { ra: place.get("angle", "ra"), dec: place.get("angle", "dec") };
    },
  },
  Sum: { kinds: ["float", "int", "angle", "shear", "position"], keys: ["items"], value: sum },
};

function sum(place: Place, asked: Kind): Value {
  const items = place.at("items").items(), kind = asked === "any" ? kindOf(items[0].read("any")) : asked;
  if (kind === "shear") return items.map((item) => item.read(kind)).reduce((a, b) => addShears(a, b));
  if (kind === "angle") return { rad: items.reduce((total, item) => total + item.read(kind).rad, 0) };
  if (kind === "position") {
    return items.map((item) => item.read(kind)).reduce((a, b) => ({ x: a.x + b.x, y: a.y + b.y }));
  }
  return items.reduce((total, item) => total + item.read(kind === "int" ? kind : "float"), 0);
}
