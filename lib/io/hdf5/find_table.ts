/** Which datasets of a file make up the table. */
import type { Dataset, Group } from "h5wasm";
import { quote } from "../../core/mod.ts";

const MAX_OBJECTS = 100_000;
const MAX_DEPTH = 32;
const MOST_LISTED = 30;

/** astropy's description of the table beside it. */
const NOT_DATA = /\.__table_column_meta__$/;

/** A dataset that is a table by itself, or a group's datasets, which are its columns. */
export type Found = { path: string; whole: Dataset } | { path: string; columns: Dataset[] };

/** The table at the path `group`, or else the only one there is. */
export function findTable(root: Group, group?: string): Found {
  const start = group === undefined ? root : objectAt(root, group);
  if (isDataset(start) && rankOf(start) > 0) {
    return isCompound(start) || rankOf(start) === 2
      ? { path: start.path, whole: start }
      : { path: start.path, columns: [start] };
  }
  const own = isGroup(start) && group !== undefined ? tablesIn(childrenOf(start), start.path) : [];
  const chosen = own.find(({ path }) => path === (start as Group).path);
  if (chosen) return chosen;
  const tables = isGroup(start) ? tablesBelow(start) : [];
  if (tables.length === 1) return tables[0];
  if (tables.length > 1) {
    throw new RangeError(`there are ${tables.length} tables: ${list(tables)}. Choose one with the option group`);
  }
  const others = group === undefined ? [] : tablesBelow(root);
  const advice = others.length > 0 ? `; the file's tables are ${list(others)}` : "";
  throw new RangeError(`there is no table ${group === undefined ? "in the file" : `at ${quote(group)}`}${advice}`);
}

export function isCompound({ metadata }: Dataset): boolean {
  return metadata.compound_type !== undefined;
}

/** Each instance of the library has classes of its own, so `instanceof` does not serve. */
export function isDataset(object: unknown): object is Dataset {
  return (object as Dataset | undefined)?.type === "Dataset";
}

function isGroup(object: unknown): object is Group {
  return (object as Group | undefined)?.type === "Group";
}

export function objectAt(root: Group, path: string): unknown {
  const step = (parent: unknown, name: string): unknown =>
    isGroup(parent) && parent.keys().includes(name) ? parent.get(name) : undefined;
  return path.split("/").filter((name) => name !== "").reduce(step, root);
}

function rankOf({ shape }: Dataset): number {
  return shape?.length ?? 0;
}

function childrenOf(group: Group): unknown[] {
  return group.keys().filter((name) => !NOT_DATA.test(name)).map((name) => group.get(name));
}

function tablesIn(children: unknown[], path: string): Found[] {
  const datasets = children.filter(isDataset).filter((dataset) => rankOf(dataset) > 0);
  const columns = datasets.filter((dataset) => !isCompound(dataset));
  const isMatrix = columns.length === 1 && rankOf(columns[0]) === 2;
  const wholes = datasets.filter((dataset) => isMatrix || isCompound(dataset)).map((whole) => ({
    path: whole.path,
    whole,
  }));
  return isMatrix || columns.length === 0 ? wholes : [{ path, columns }, ...wholes];
}

function tablesBelow(start: Group): Found[] {
  let seen = 0;
  const search = (group: Group, depth: number): Found[] => {
    const children = childrenOf(group);
    // Links can lead in a circle.
    if ((seen += children.length) > MAX_OBJECTS || depth > MAX_DEPTH) {
      throw new RangeError("the file has too many groups to search; name the table with the option group");
    }
    const below = children.filter(isGroup).flatMap((child) => search(child, depth + 1));
    return [...tablesIn(children, group.path), ...below];
  };
  return search(start, 0);
}

function list(tables: Found[]): string {
  const paths = tables.slice(0, MOST_LISTED).map(({ path }) => JSON.stringify(path)).join(", ");
  return tables.length > MOST_LISTED ? `${paths} and ${tables.length - MOST_LISTED} more` : paths;
}
