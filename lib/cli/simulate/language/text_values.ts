/** Text with numbers in it. */
import type { Place } from "./place.ts";
import type { ValueTypes } from "./value_type.ts";

const FIELD = /%([-+ 0]*)(\d{0,3})(?:\.(\d{1,2}))?l?(.?)/gs;

export const TEXT_TYPES: ValueTypes = {
  FormattedStr: {
    kinds: ["str"],
    keys: ["format", "items"],
    value: (place) => formatted(place, place.get("str", "format")),
  },
  NumberedFile: {
    kinds: ["str"],
    keys: ["root", "num", "digits", "ext"],
    value(place) {
      const number = place.find("int", "num") ?? place.moment.counter(place.indexKey);
      const digits = padded(String(number), "0", place.bounded("int", "digits", 0, 100) ?? 0);
      const usualEnding = /^output\.(\w+\.)?file_name$/.test(place.path) ? ".fits" : "";
      return place.get("str", "root") + digits + (place.find("str", "ext") ?? usualEnding);
    },
  },
};

/** Fills in the `items` of a place. */
export function formatted(place: Place, format: string): string {
  const items = place.at("items").items();
  const wanted = [...format.matchAll(FIELD)].filter(([field]) => field !== "%%").length;
  if (wanted !== items.length) throw place.error(`the format takes ${wanted} items, but there are ${items.length}`);
  return format.replace(FIELD, (field, flags: string, width: string, digits: string | undefined, letter: string) => {
    if (field === "%%") return "%";
    const item = items.shift()!;
    if (letter === "s") {
      return padded(item.read("str").slice(0, Number(digits ?? Infinity)), flags.replace(/[^-]/g, ""), +width);
    }
    if (!/[difeg]/.test(letter)) {
      throw place.error(`the format has ${field}, but the choices are %d, %i, %f, %e, %g, %s`);
    }
    const text = /[di]/.test(letter)
      ? String(item.read("int")).replace(/\d+/, (whole) => whole.padStart(Number(digits ?? 0), "0"))
      : decimal(item.read("float"), letter, Number(digits ?? 6));
    const sign = text.startsWith("-") ? "" : /\+/.exec(flags)?.[0] ?? / /.exec(flags)?.[0] ?? "";
    return padded(sign + text, flags, +width);
  });
}

function decimal(value: number, letter: string, digits: number): string {
  if (letter === "f") return value.toFixed(digits);
  if (letter === "e") return value.toExponential(digits).replace(/(?<=e.)\d$/, "0$&");
  const after = Math.max(digits, 1) - 1, power = Number(value.toExponential(after).split("e")[1]);
  const text = power < -4 || power > after ? decimal(value, "e", after) : value.toFixed(after - power);
  return text.replace(/(\.\d*?)0*(?=e|$)/, "$1").replace(/\.(?=e|$)/, "");
}

function padded(text: string, flags: string, width: number): string {
  if (flags.includes("-")) return text.padEnd(width);
  if (!flags.includes("0")) return text.padStart(width);
  return text.replace(/^[-+ ]?/, (sign) => sign + "0".repeat(Math.max(0, width - text.length)));
}
