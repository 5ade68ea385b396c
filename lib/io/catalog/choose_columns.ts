import { quote } from "../../core/mod.ts";
import type { UsedColumns } from "../rows/mod.ts";
import { type ColumnHeading, columnLabel, listColumns } from "../table/mod.ts";
import {
  BOX_NAMES,
  type CatalogKey,
  type FileCatalog,
  OTHER_NAMES,
  RADIAL_NAMES,
  SKY_NAMES,
  type UsualNames,
} from "./catalog_keys.ts";

/** For each catalog key, a column's name, its number from 1, an expression, or null to leave the key out. */
export type ColumnChoices = { [Key in Exclude<keyof FileCatalog, "bitWeights">]?: string | number | null } & {
  /** One column or several, by name or by number from 1, whose bits are joined in this order. */
  bitWeights?: string | number | readonly (string | number)[] | null;
};

/** For each catalog key, a column's index or an expression. */
type Chosen = Map<CatalogKey, number | string>;

/** Names that mean something else in the company of two others. */
const LOOKALIKES = [
  { key: "z", name: "z", company: ["x", "y"], doubt: "a redshift or a Cartesian coordinate", skyOnly: true },
  { key: "z", name: "z", company: ["r", "i"], doubt: "a redshift or a magnitude", skyOnly: true },
  { key: "weights", name: "w", company: ["u", "v"], doubt: "a weight or a velocity", skyOnly: false },
];

/** The source of each catalog key: the user's choices, completed by the usual names. */
export function chooseColumns(
  columns: UsedColumns,
  { bitWeights, ...choices }: ColumnChoices,
): { chosen: Chosen; bitColumns: number[] } {
  const { headings } = columns, chosen: Chosen = new Map(), bitColumns = findBitColumns(columns, bitWeights);
  for (const [key, choice] of entries(choices)) {
    if (choice !== null) chosen.set(key, findChoice(columns, key, choice));
  }
  const taken = new Set([...chosen.values(), ...bitColumns]);
  const free = (names: string[]): number[] => indicesNamed(headings, names).filter((index) => !taken.has(index));
  const has = (key: CatalogKey, names: string[]): boolean =>
    chosen.has(key) || (choices[key] !== null && free(names).length > 0);
  const sky = has("ra", SKY_NAMES.ra) && has("dec", SKY_NAMES.dec);
  const onSky = isOnSky(headings, chosen, sky, has("x", BOX_NAMES.x) && has("y", BOX_NAMES.y));

  for (const [key, names] of entries(namesToSeek(onSky, chosen))) {
    const fitting = choices[key] === undefined ? free(names) : [];
    if (fitting.length === 0) continue;
    refuseRivals(headings, key, fitting);
    refuseLookalike(headings, key, fitting[0], onSky);
    chosen.set(key, fitting[0]);
  }
  return { chosen, bitColumns };
}

/** The choices in words. */
export function originsOf(headings: ColumnHeading[], chosen: Chosen, bitColumns: number[]): Record<string, string> {
  const spell = (from: number | string): string =>
    typeof from === "string" ? from : headings[from].name || `column ${from + 1}`;
  const origins = Object.fromEntries([...chosen].map(([key, from]) => [key, spell(from)]));
  return bitColumns.length === 0 ? origins : { ...origins, bitWeights: bitColumns.map(spell).join(" and ") };
}

/**
 * Bit weights have no usual name: a survey's WEIGHT tends to correct for fibre collisions already, and with both they
 * would be corrected twice. Nor do they take an expression, which has no declared width.
 */
function findBitColumns(columns: UsedColumns, choices: ColumnChoices["bitWeights"]): number[] {
  const indices = [choices ?? []].flat().map((choice) => {
    const index = findChoice(columns, "bitWeights", choice);
    if (typeof index === "number") return index;
    throw new RangeError(`columns.bitWeights takes whole columns and no expressions, and ${columns.missing(index)}`);
  });
  const repeated = indices.find((index, i) => indices.indexOf(index) < i);
  if (repeated === undefined) return indices;
  throw new RangeError(`columns.bitWeights has ${columnLabel(columns.headings, repeated)} twice`);
}

/** A lone `$3` or `${NAME}` is the column itself, so that its unit is honoured. */
function findChoice(columns: UsedColumns, key: keyof ColumnChoices, choice: string | number): number | string {
  const [, number, name] = /^\s*\$(?:(\d+)|\{([^}]+)\})\s*$/.exec(String(choice)) ?? [];
  const index = columns.indexOf(choice) ?? (number ?? name ? columns.indexNamed(number ?? name, true) : undefined);
  if (index !== undefined) return index;
  // As an expression, "3" would give every object the value 3.
  if (typeof choice === "string" && !/^\s*\d+\s*$/.test(choice)) return choice;
  const advice = typeof choice === "number"
    ? `the file has only ${columns.headings.length} columns`
    : key === "bitWeights"
    ? "a column's number goes without quotes"
    : `that could be a column or a constant; write "$${choice.trim()}" or "${choice.trim()}.0"`;
  throw new RangeError(`columns.${key} is ${quote(choice)}, but ${advice}`);
}

/** Whether the positions are to be `ra` and `dec`, given which pairs of coordinates the file has in full. */
function isOnSky(headings: ColumnHeading[], chosen: Chosen, sky: boolean, box: boolean): boolean {
  if (sky && (chosen.has("ra") || chosen.has("dec"))) return true;
  if (box && (chosen.has("x") || chosen.has("y"))) return false;
  if (sky !== box) return sky;
  const trouble = sky
    ? "there are both sky (ra, dec) and Cartesian (x, y) positions"
    : "found no positions, which are ra and dec, or x and y";
  throw new RangeError(
    `${trouble}. ${listColumns(headings)} Choose them by name or by number from 1, as in columns: { ra: 1, dec: 2 }.`,
  );
}

/** A catalog may have one measure of distance only, so choosing one ends the search for the others. */
function namesToSeek(onSky: boolean, chosen: Chosen): UsualNames {
  if (!onSky) return { ...BOX_NAMES, ...OTHER_NAMES };
  const hasRadial = entries(RADIAL_NAMES).some(([key]) => chosen.has(key));
  return { ...SKY_NAMES, ...(hasRadial ? {} : RADIAL_NAMES), ...OTHER_NAMES };
}

function refuseRivals(headings: ColumnHeading[], key: CatalogKey, fitting: number[]): void {
  if (fitting.length < 2) return;
  const [first, second] = fitting.slice(0, 2).map((index) => columnLabel(headings, index));
  throw new RangeError(
    `${first} and ${second} could both be ${key}. ${listColumns(headings)} ` +
      `Choose one by name or by number from 1, as in columns: { ${key}: ${fitting[0] + 1} }.`,
  );
}

function refuseLookalike(headings: ColumnHeading[], key: CatalogKey, index: number, onSky: boolean): void {
  const { name } = headings[index];
  const lookalike = LOOKALIKES.find((it) =>
    it.key === key && it.name === name.toLowerCase() && (onSky || !it.skyOnly) &&
    it.company.every((other) => indicesNamed(headings, [other]).length > 0)
  );
  if (lookalike === undefined) return;
  throw new RangeError(
    `beside ${lookalike.company.join(" and ")}, column ${quote(name)} could be ${lookalike.doubt}. ` +
      `Take it with columns: { ${key}: ${quote(name)} }, or leave it out with columns: { ${key}: null }.`,
  );
}

function indicesNamed(headings: ColumnHeading[], lowerCaseNames: string[]): number[] {
  return [...headings.keys()].filter((index) => lowerCaseNames.includes(headings[index].name.toLowerCase()));
}

function entries<Value>(byKey: { [Key in CatalogKey]?: Value }): [CatalogKey, Value][] {
  return Object.entries(byKey).filter(([, value]) => value !== undefined) as [CatalogKey, Value][];
}
