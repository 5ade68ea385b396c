/** Where the catalogs of redshift bins came from, which the Euclid product records. */
import { checkKeys, oneOf, quote } from "../core/mod.ts";

/** Euclid's names for the ways of measuring shears. */
export const SHEAR_METHODS = ["OTHER", "BFD", "KSB", "LensMC", "MomentsML", "REGAUSS", "MER_PHZ"] as const;

/** What is recorded about the catalog of one redshift bin. It changes no number. */
export interface ShearSource {
  /** The name of its file. */
  fileName?: string;
  /** How its shears were measured, by default `"OTHER"`. */
  method?: "BFD" | "KSB" | "LensMC" | "MomentsML" | "REGAUSS" | "MER_PHZ" | "OTHER";
  /** How its rows were chosen. */
  selection?: string;
}

export function checkSources(sources: unknown, count: number): void {
  if (sources === undefined) return;
  if (!Array.isArray(sources) || sources.length !== count) {
    throw new TypeError(`sources must have an entry for each of the ${count} catalogs, but is ${quote(sources)}`);
  }
  for (const [index, source] of sources.entries()) {
    checkKeys(`sources[${index}]`, source, ["fileName", "method", "selection"]);
    oneOf(`sources[${index}].method`, source.method, SHEAR_METHODS);
    const odd = ["fileName", "selection"].find((key) => source[key] !== undefined && typeof source[key] !== "string");
    if (odd !== undefined) {
      throw new TypeError(`sources[${index}].${odd} must be a string, but is ${quote(source[odd])}`);
    }
  }
}

/** Those of a sum of results, in which each redshift bin comes from the catalogs of them all. */
export function joinedSources(parts: (readonly ShearSource[] | undefined)[]): ShearSource[] | undefined {
  return parts.find((part) => part !== undefined)?.map((_, bin) => {
    const distinct = <Key extends keyof ShearSource>(key: Key): ShearSource[Key][] => [
      ...new Set(parts.map((part) => part?.[bin][key])),
    ];
    const [method = "OTHER", ...others] = distinct("method");
    return {
      fileName: distinct("fileName").filter(Boolean).join(", "),
      method: others.length > 0 ? "OTHER" : method,
      selection: distinct("selection").filter(Boolean).join("; "),
    };
  });
}
