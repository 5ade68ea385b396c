/** Values that step with the object, the image or the file. */
import { isMapping } from "../../config/config_document.ts";
import type { Mapping } from "../../config/config_tree.ts";
import type { Kind } from "./kinds.ts";
import type { Moment } from "./moment.ts";
import type { Place } from "./place.ts";
import type { ValueTypes } from "./value_type.ts";

export const SEQUENCE_TYPES: ValueTypes = {
  Sequence: { kinds: ["float", "int", "bool"], keys: ["first", "last", "step", "repeat", "nitems"], value: sequence },
  List: {
    keys: ["items", "index"],
    value(place, kind) {
      const items = place.at("items");
      const count = Array.isArray(items.tree) && items.tree.length > 0 ? items.tree.length : items.items().length;
      return items.find(kind, String(indexOf(place, count)));
    },
  },
};

function sequence(place: Place, kind: Kind): number | boolean {
  const turn = Math.floor(place.moment.counter(place.indexKey) / (place.bounded("int", "repeat", 1) ?? 1));
  if (kind === "bool") {
    place.needless(["last", "step", "nitems"], "true and false take turns");
    return (place.find("bool", "first") ?? false) !== (turn % 2 === 1);
  }
  const numeric = kind === "int" ? "int" : "float";
  const first = place.find(numeric, "first") ?? 0, step = place.find(numeric, "step") ?? 1;
  if (place.atMostOne("last", "nitems") !== "last") {
    return first + step * (turn % (place.bounded("int", "nitems", 1) ?? Infinity));
  }
  const last = place.get(numeric, "last"), steps = Math.floor((last - first) / step + (kind === "int" ? 0 : 0.5));
  if (!(steps >= 0)) throw place.error(`steps of ${step} never lead from ${first} to ${last}`);
  return first + step * (turn % (steps + 1));
}

/** The key `index` of a choice among `count` things. It goes round them unless it says otherwise. */
export function indexOf(owner: Place, count: number): number {
  const given = owner.at("index"), tree = given.exists ? given.tree : { type: "Sequence" };
  const index = given.holding(isMapping(tree) ? { ...limitsFor(given.holding(tree), count), ...tree } : tree).read(
    "int",
  );
  if (index >= 0 && index < count) return index;
  throw given.error(`it must be from 0 to ${count - 1}, but is ${index}`);
}

/** A profile with `repeat` as it was for the first of that many objects. Any other place stays as it is. */
export function reused(place: Place): Place {
  const isProfile = /^(gal|psf)(\.items\.\d+)*$/.test(place.path) && place.moment.level === "obj_num";
  const repeat = isProfile ? place.bounded("int", "repeat", 1) : undefined;
  if (repeat === undefined) return place;
  const { repeated } = place.job, earlier = repeated.get(place.path), now = place.moment;
  const turnOf = (moment: Moment): number =>
    Math.floor(moment.counter(place.indexKey.replace("_in_file", "")) / repeat);
  if (earlier && earlier.counter("obj_num") < now.counter("obj_num") && turnOf(earlier) === turnOf(now)) {
    return place.when(earlier);
  }
  repeated.set(place.path, now);
  return place;
}

function limitsFor(index: Place, count: number): Mapping {
  const type = index.at("type").tree, last = String(count - 1);
  if (type === "Random") return { min: "0", max: last };
  if (type !== "Sequence" || index.has("nitems")) return {};
  return { last: (index.find("int", "step") ?? 1) > 0 ? last : "0" };
}
