/** From a place to its value. */
import { quote } from "../../../core/mod.ts";
import type { Tree } from "../../config/config_tree.ts";
import { DATA_TYPES } from "./data_values.ts";
import { EXPRESSION_TYPES } from "./expressions.ts";
import { GEOMETRY_TYPES } from "./geometry_values.ts";
import { converted, type Kind, KIND_NAMES, kindOf, type Value } from "./kinds.ts";
import { LENS_TYPES } from "./lens_values.ts";
import type { Place } from "./place.ts";
import { RANDOM_TYPES } from "./random_values.ts";
import { SEQUENCE_TYPES } from "./sequences.ts";
import { TEXT_TYPES } from "./text_values.ts";
import type { ValueTypes } from "./value_type.ts";

const TYPES = Object.entries(
  {
    ...GEOMETRY_TYPES,
    ...LENS_TYPES,
    ...RANDOM_TYPES,
    ...TEXT_TYPES,
    ...SEQUENCE_TYPES,
    ...DATA_TYPES,
    ...EXPRESSION_TYPES,
  },
);

const TYPES_BY_KIND = Object.fromEntries((Object.keys(KIND_NAMES) as Kind[]).map((kind): [Kind, ValueTypes] => [
  kind,
  Object.fromEntries(TYPES.filter(([, { kinds }]) => kind === "any" || (kinds?.includes(kind) ?? true))),
]));

const MOST_OPEN = 100;

export function valueOf(place: Place, kind: Kind): Value | undefined {
  if (!place.exists) return undefined;
  if (kind !== "any") place.job.kinds.set(place.path, kind);
  const tree = writtenOut(place.tree);
  if (typeof tree === "string") return checked(place, tree, kind);
  return place.moment.once(`${kind} ${place.path}`, () => {
    const value = guardingCircles(place, () => generated(place, tree, kind));
    return value === undefined ? undefined : checked(place, value, kind);
  });
}

function writtenOut(tree: Tree): Tree {
  if (typeof tree !== "string") return tree;
  if (tree.startsWith("$")) return { type: "Eval", str: tree.slice(1) };
  return tree.startsWith("@") ? { type: "Current", key: tree.slice(1) } : tree;
}

function generated(given: Place, tree: Tree, kind: Kind): Value | undefined {
  if (Array.isArray(tree)) return SEQUENCE_TYPES.List.value(given.holding({ items: tree }), kind);
  const place = given.holding(tree), type = place.typed(TYPES_BY_KIND[kind]);
  if (type.keys) place.allow("type", ...type.keys);
  return place.blaming(() => type.value(place, kind));
}

function guardingCircles<T>(place: Place, calculate: () => T): T {
  const { open } = place.job, start = open.indexOf(place.path);
  if (start >= 0) throw place.error(`its references are circular: ${[...open.slice(start), place.path].join(" -> ")}`);
  if (open.length >= MOST_OPEN) throw place.error(`it lies behind more than ${MOST_OPEN} references`);
  open.push(place.path);
  try {
    return calculate();
  } finally {
    open.pop();
  }
}

function checked(place: Place, value: Value, kind: Kind): Value {
  const result = converted(value, kind);
  if (result !== undefined) return result;
  const found = typeof value === "object" ? KIND_NAMES[kindOf(value)].split(",")[0] : quote(value);
  throw place.error(`it must be ${KIND_NAMES[kind]}, but is ${found}`);
}
