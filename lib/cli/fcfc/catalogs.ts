/** What a config says about each of its catalogs. */
import { FCFC_SELECTION, FCFC_VALUES } from "../../core/mod.ts";
import { checkExpressions, type Expressions, type Storage } from "../../io/mod.ts";
import { statOf } from "../check_outputs.ts";
import { blamingTheCall } from "../usage_error.ts";
import type { Key } from "./keys.ts";
import { matching, PATH, type Settings, TEXT, type Type, whole } from "./settings.ts";

export interface CatalogFile {
  label: string;
  path: string;
  storage: Storage;
  /** Three positions, and perhaps a weight. */
  expressions: Expressions;
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LABEL = matching("a capital letter", /^[A-Z]$/);
const COMMENT = matching("one ASCII character or ''", /^[!-~]?$/);

export async function catalogFilesOf(settings: Settings): Promise<CatalogFile[]> {
  const paths = settings.list("CATALOG", PATH) ?? settings.missing("CATALOG"), count = paths.length;
  if (count > LETTERS.length) {
    settings.refuse("CATALOG", `has ${count} files, but there are only ${LETTERS.length} labels`);
  }
  const each = <T>(key: Key, type: Type<T>): T[] | undefined =>
    settings.sized(key, type, count, "one for each CATALOG");
  const labels = settings.distinct("CATALOG_LABEL", each("CATALOG_LABEL", LABEL)) ?? LETTERS;
  const types = each("CATALOG_TYPE", whole(0, 2)) ?? paths.map(() => 0);
  const texts = types.includes(0) ? textStorages(settings, each) : [];
  const positions = settings.sized("POSITION", TEXT, 3 * count, "three for each CATALOG") ??
    settings.missing("POSITION");
  const weights = each("WEIGHT", TEXT) ?? [], selections = each("SELECTION", TEXT) ?? [];
  const files = paths.map((path, i): CatalogFile => ({
    label: labels[i],
    ...types[i] === 1 ? fitsFile(path) : { path, storage: types[i] === 0 ? texts[i] : { format: "hdf5" } },
    expressions: expressionsOf(labels[i], positions.slice(3 * i, 3 * i + 3), weights[i], selections[i]),
  }));
  for (const { label, storage, expressions } of files) {
    await blamingTheCall(() => checkExpressions(storage, expressions, `ASCII_FORMATTER of ${label}`));
  }
  return files;
}

function textStorages(settings: Settings, each: <T>(key: Key, type: Type<T>) => T[] | undefined): Storage[] {
  const skips = each("ASCII_SKIP", whole(0)), comments = each("ASCII_COMMENT", COMMENT);
  const formatters = each("ASCII_FORMATTER", TEXT) ??
    settings.missing("ASCII_FORMATTER", "Text needs it; for FITS or HDF5, set CATALOG_TYPE");
  const advice = "ASCII_FORMATTER must fit every line that ASCII_SKIP and ASCII_COMMENT leave";
  return formatters.map((formatter, i) => ({
    format: "text",
    formatter,
    skipLines: skips?.[i],
    comment: comments?.[i],
    advice,
  }));
}

/** As in `galaxies.fits[2]` or `galaxies.fits[LSS]`, a name may end with its table. */
function fitsFile(name: string): Pick<CatalogFile, "path" | "storage"> {
  const [, path = name, hdu] = statOf(name) ? [] : /^(.+)\[([\w-]+)\]$/.exec(name) ?? [];
  return { path, storage: { format: "fits", hdu: /^\d+$/.test(hdu) ? Number(hdu) : hdu } };
}

function expressionsOf(label: string, positions: string[], weight = "", selection = ""): Expressions {
  const values = [...positions, ...weight === "" || weight === "1" ? [] : [weight]].map((source, i) => ({
    option: `${i < 3 ? "POSITION" : "WEIGHT"} of ${label}`,
    source,
    dialect: FCFC_VALUES,
  }));
  if (selection === "") return { values };
  return { values, select: { option: `SELECTION of ${label}`, source: selection, dialect: FCFC_SELECTION } };
}

export function isWeighted({ expressions }: CatalogFile): boolean {
  return expressions.values.length > 3;
}
