import { closestName, type ColumnHeading, quote } from "../core/mod.ts";
import { BOX_NAMES, type CatalogKey, OTHER_NAMES, RADIAL_NAMES, SKY_NAMES, type UsualNames } from "./catalog_keys.ts";
import { columnLabel, listColumns } from "./table/mod.ts";

/** For each catalog key, a column's name, its number from 1, or null to leave the key out. */
export type ColumnChoices = { [Key in CatalogKey]?: string | number | null };

/** Names that mean something else in the company of two others. */
const LOOKALIKES = [
  { key: "z", name: "z", company: ["x", "y"], doubt: "a redshift or a Cartesian coordinate", skyOnly: true },
  { key: "weights", name: "w", company: ["u", "v"], doubt: "a weight or a velocity", skyOnly: false },
];

/** The index of the column behind each catalog key: the user's choices, completed by the usual names. */
export function chooseColumns(headings: ColumnHeading[], choices: ColumnChoices): Map<CatalogKey, number> {
  const chosen = new Map<CatalogKey, number>();
  for (const [key, choice] of entries(choices)) {
    if (choice !== null) chosen.set(key, findChoice(headings, key, choice));
  }
  const taken = new Set(chosen.values());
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
  return chosen;
}

function findChoice(headings: ColumnHeading[], key: CatalogKey, choice: string | number): number {
  if (typeof choice === "number") {
    if (choice <= headings.length) return choice - 1;
    throw new RangeError(`columns.${key} is ${choice}, but the file has only ${headings.length} columns`);
  }
  const names = headings.map(({ name }) => name);
  const exact = [...names.keys()].filter((index) => names[index] === choice);
  const fitting = exact.length > 0 ? exact : indicesNamed(headings, [choice.toLowerCase()]);
  refuseRivals(headings, key, fitting);
  if (fitting.length === 1) return fitting[0];
  const guess = closestName(choice, names);
  const advice = guess ? `Did you mean ${quote(guess)}? ` : "";
  throw new RangeError(
    `columns.${key} is ${quote(choice)}, but no column has that name. ${advice}${listColumns(headings)}`,
  );
}

/** Whether the positions are to be `ra` and `dec`, given which pairs of coordinates the file has in full. */
function isOnSky(headings: ColumnHeading[], chosen: Map<CatalogKey, number>, sky: boolean, box: boolean): boolean {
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
function namesToSeek(onSky: boolean, chosen: Map<CatalogKey, number>): UsualNames {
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
  const lookalike = LOOKALIKES.find((it) => it.key === key && it.name === name.toLowerCase() && (onSky || !it.skyOnly));
  if (!lookalike?.company.every((other) => indicesNamed(headings, [other]).length > 0)) return;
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
