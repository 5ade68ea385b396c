/** What `@key` stands for. */
import { quote } from "../../../core/mod.ts";
import { suggestion } from "../../usage_error.ts";
import { attributesOf, type Kind, type Value } from "./kinds.ts";
import type { Moment } from "./moment.ts";
import type { Place } from "./place.ts";
import { indexOf, reused } from "./sequences.ts";

const OF_THE_OBJECT =
  /^(image\.(image_pos|world_pos|offset|draw_method|n_photons|random_seed)|output\.(psf|truth\.columns))\b/;

const SECTION = /^(gal|psf|stamp|image|input|output)$/;

/** Keys that may be referred to before they are read, whose random values are whole. */
const WHOLE = /\.(num|index|nobjects|nimages|nfiles|n[xy]_tiles|(stamp_)?[xy]?size|n_photons|npoints|nstruts)$/;

/** The value of a variable or of a dotted key, either of which may be followed by attributes. */
export function referenced(from: Place, key: string, kind: Kind = "any"): Value | undefined {
  const [first, ...steps] = key.split("."), variable = from.moment.variable(first);
  if (variable !== undefined) return withAttributes(from, variable, steps);
  let place = from.section(first);
  const isInRing = first === "gal" && from.moment.level === "obj_num" && steps[0] !== "signal_to_noise";
  if (isInRing) place = place.when(from.job.ringStart ?? from.moment);
  while (steps.length > 0 && place.has(steps[0])) place = reused(place).at(steps.shift()!);
  if (steps[0] === "index") place = place.at(steps.shift()!);
  place = place.when(momentFor(place));
  const count = place.path.endsWith(".index") ? choicesOf(place.parent!) : undefined;
  if (count !== undefined) return indexOf(place.parent!, count);
  if (!place.exists || (steps.length > 0 && SECTION.test(place.path))) {
    const known = place.exists ? place.keys() : [...from.moment.variableNames(), ...Object.keys(from.job.config)];
    throw from.error(`it refers to ${key}, which is not set. ${suggestion(steps[0] ?? first, known, "")}`.trim());
  }
  const own = from.job.kinds.get(place.path) ??
    (WHOLE.test(place.path) ? "int" : steps.length > 0 || SECTION.test(first) ? "any" : kind);
  const value = place.parent!.find(own, place.path.split(".").at(-1)!);
  return value === undefined ? undefined : withAttributes(from, value, steps);
}

export function withAttributes(from: Place, start: Value, names: readonly string[]): Value {
  return names.reduce((value, name) => {
    const attributes = attributesOf(value), known = Object.keys(attributes);
    if (known.includes(name)) return attributes[name];
    throw from.error(
      `there is no attribute ${quote(name)}.${known.length ? ` The choices are ${known.join(", ")}` : ""}`,
    );
  }, start);
}

function choicesOf(owner: Place): number | undefined {
  if (owner.path === "stamp") return owner.find("int", "num");
  return owner.has("items") ? owner.at("items").items().length : undefined;
}

/** A key has one value for each file, image or object, from wherever it is asked for. */
function momentFor({ path, moment }: Place): Moment {
  if (OF_THE_OBJECT.test(path) || (/^image\.(noise|sky_|stamp_)/.test(path) && isPerStamp(moment, path))) return moment;
  if (/^(image|input\.power_spectrum)\./.test(path)) return moment.enclosing("image_num");
  return /^(input|output)\./.test(path) ? moment.enclosing("file_num") : moment;
}

/** Tiles have one size and their own noise. Scattered stamps have their own size, and share the noise. */
function isPerStamp(moment: Moment, path: string): boolean {
  return !path.startsWith("image.stamp_")
    ? moment.variable("noise_in_stamps") === true
    : moment.variable("grid_xsize") === undefined;
}
