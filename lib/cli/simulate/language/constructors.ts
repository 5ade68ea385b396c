/** The whole expressions that make something other than a number: `galsim.Shear(g1=a, g2=b)` and `'%d' % n`. */
import { RADIANS } from "../../../core/mod.ts";
import { reducedShear } from "../../../sim/mod.ts";
import type { Angle, Kind, Value } from "./kinds.ts";
import type { Place } from "./place.ts";
import { formatted } from "./text_values.ts";

type Part = (source: string, kind: Kind) => Value;

/** Undefined for any other expression. `part` works out an argument. */
export function constructed(place: Place, source: string, part: Part): Value | undefined {
  const [, , format, tuple, name] = /^(["'])([^"'\\]*)\1\s*%\s*(?:\((.*?),?\s*\)|(@?[\w.]+))$/s.exec(source) ?? [];
  if (format !== undefined) {
    const items = argumentsOf(tuple ?? name).map((argument) => String(part(argument, "str")));
    return formatted(place.holding({ items }), format);
  }
  const [, type, list] = /^galsim\.(Shear|PositionD)\((.*)\)$/s.exec(source) ?? [];
  if (type === undefined) return undefined;
  const named = Object.fromEntries(
    argumentsOf(list).map((argument, i) => {
      const [, key = "xy"[i] ?? "z", text] = /^(?:\s*(\w+)\s*=(?!=))?(.*)$/s.exec(argument)!;
      return [key, key === "beta" ? (part(text, "angle") as Angle).rad / RADIANS : part(text, "float") as number];
    }),
  );
  if (type === "Shear") return reducedShear(named);
  if (String(Object.keys(named).sort()) === "x,y") return { x: named.x, y: named.y };
  throw place.error("galsim.PositionD takes x and y");
}

/** Splits at the commas outside brackets. */
function argumentsOf(list: string): string[] {
  const found = [""];
  let depth = 0;
  for (const character of list) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === "," && depth === 0) found.push("");
    else found[found.length - 1] += character;
  }
  return found;
}
