/** The settings of catalog files, and reading them aloud. */
import { FIELD_LETTERS, type Letter } from "../../fields/mod.ts";
import {
  checkReadOptions,
  type FileCatalog,
  FORMAT_CHOICES,
  type ReadCatalogOptions,
  readCatalogTelling,
} from "../../io/mod.ts";
import { placeOf } from "../check_outputs.ts";
import type { Reporter } from "../reporter.ts";
import { flagOf, type Group, type Setting, type ValueType } from "../settings/setting.ts";
import type { Settings } from "../settings/settings.ts";
import { choice, isNull, itemsOf, NAME_OR_NUMBER, PATHS, SWITCH, text, WHOLE } from "../settings/value_types.ts";
import { blamingTheCall, messageOf, UsageError } from "../usage_error.ts";

/** An expression that fails before its first row, and not for lack of a column, is wrong for any file. */
const FAULTY_EXPRESSION = /: (select|columns\.\w+): (?!.*no column)/s;

const COLUMN: ValueType = {
  placeholder: "COLUMN",
  takesNull: true,
  parse: (given, name) => isNull(given) || given === "none" ? null : NAME_OR_NUMBER.parse(given, name, []),
};

const COLUMNS: ValueType = {
  placeholder: "COLUMN,...",
  parse: (given, name) => itemsOf(given).map((item) => NAME_OR_NUMBER.parse(item, name, [])),
};

const column = (key: string, help?: string): Setting => ({ key: `columns.${key}`, flag: key, type: COLUMN, help });

const FIELD_KEYS = Object.values(FIELD_LETTERS).flatMap(({ columns }) => columns);

export const READING: Group = {
  title: "Reading",
  settings: [
    column("weights", "a name, a number from 1, an expression, or none"),
    ...["ra", "dec", "x", "y", "z", "redshift", "cz", "distance", ...FIELD_KEYS].map((key) => column(key)),
    { ...column("patch", "the labels of the patches"), flag: "patch-column" },
    { key: "columns.bitWeights", flag: "bit-weights", type: COLUMNS, help: "the bits of pairwise weights" },
    { key: "select", type: text("EXPRESSION"), help: "keep the rows for which this is true" },
    { key: "firstRow", type: WHOLE, help: "the first row to consider, from 1" },
    { key: "lastRow", type: WHOLE, help: "the last" },
    { key: "format", type: { ...choice(...FORMAT_CHOICES), placeholder: "NAME" }, help: "by default, as the content" },
    { key: "hdu", type: NAME_OR_NUMBER, help: "the table in a FITS file" },
    { key: "group", type: text("PATH"), help: "the table in an HDF5 file" },
    { key: "header", type: SWITCH, help: "a text file starts with names; or --no-header" },
    { key: "delimiter", type: text("TEXT"), help: "what separates its cells" },
    { key: "decimal", type: choice(".", ","), help: "its decimal mark" },
    { key: "comment", type: text("TEXT"), help: "what starts its comments" },
    { key: "skipLines", type: WHOLE, help: "the lines to skip at its top" },
  ],
  notes: [
    "--ra, --dec, --x, --y, --z, --redshift, --cz and --distance choose columns as --weights does, and so do the",
    "fields --k, --g1, --g2, --v1 and --v2.",
  ],
};

/** Reads the fields of these letters and no others, so that lenses need not have the columns of their sources. */
export function withField(options: ReadCatalogOptions, letters: string): ReadCatalogOptions {
  const needed = new Set([...letters].flatMap((letter) => FIELD_LETTERS[letter as Letter].columns));
  const given = Object.entries(options.columns ?? {}).filter(([key]) => needed.has(key) || !FIELD_KEYS.includes(key));
  const columns = Object.fromEntries(given), missing = [...needed].filter((key) => !columns[key]);
  if (missing.length === 0) return { ...options, columns };
  throw new UsageError(`name the columns of the field, with ${missing.map((key) => `--${key} COLUMN`).join(" and ")}`);
}

/** The files of each role, and its own ways of reading. `roles` has the help for each. */
export function catalogGroup(roles: Record<string, string>): Group {
  const settings = Object.entries(roles).flatMap(([role, help]): Setting[] => [
    { key: `${role}.file`, flag: role, type: PATHS, help },
    ...READING.settings.map((setting) => ({
      key: `${role}.${setting.key}`,
      flag: `${role}.${flagOf(setting)}`,
      type: setting.type,
      narrows: setting.key,
    })),
  ]);
  const notes = [
    "A repeated flag joins its files. The settings for reading hold for every catalog, unless the catalog's name",
    `comes first, as in ${Object.keys(roles)[0]}.weights=W.`,
  ];
  return { title: "Catalogs", settings, notes };
}

/** Gives the files among a command's arguments to these roles in turn, in place of a config's. */
export function castArguments(settings: Settings, files: string[], roles: readonly string[]): void {
  if (files.length > roles.length) {
    throw new UsageError(`${files[roles.length]} is one argument too many. To join files, repeat --${roles[0]}`);
  }
  files.forEach((file, index) => {
    const role = roles[index], key = `${role}.file`, other = settings.get<string[]>(key)?.[0];
    if (other !== undefined && settings.typedKeys.has(key)) {
      throw new UsageError(
        `both the argument ${file} and --${role} ${other} stand for ${role}. ` +
          "Put its flag before each file; a repeated flag joins its files",
      );
    }
    settings.values.set(key, [file]);
  });
  settings.inputs.push(...files);
}

/** Reads the files of roles. Those that are read in the same way twice give the same object. */
export class CatalogShelf {
  readonly #read = new Map<string, FileCatalog>();

  constructor(readonly settings: Settings, readonly group: Group, readonly reporter: Reporter) {}

  filesOf(role: string): string[] {
    const { file, ...own } = this.#ownOf(role);
    if (file !== undefined || Object.keys(own).length === 0) return eachOnce(role, file ?? []);
    throw new UsageError(`there are settings for reading ${role}, but no file of it. Give --${role} FILE`);
  }

  /** Nothing if the role has no file. `letters` are those of the fields that it needs. */
  async catalogOf(role: string, files = this.filesOf(role), letters = ""): Promise<FileCatalog | undefined> {
    if (files.length === 0) return undefined;
    const { file: _, ...own } = this.#ownOf(role), common: ReadCatalogOptions = this.settings.of(READING);
    const options = withField({ ...common, ...own, columns: { ...common.columns, ...own.columns } }, letters);
    const key = JSON.stringify([files, options]);
    if (!this.#read.has(key)) this.#read.set(key, await readAloud(role, files, options, this.reporter));
    return this.#read.get(key);
  }

  #ownOf(role: string): ReadCatalogOptions & { file?: string[] } {
    return this.settings.of(this.group)[role] ?? {};
  }
}

/** A file that is joined to itself would pair each point with its copy. */
export function eachOnce(role: string, files: string[]): string[] {
  const repeated = [...Map.groupBy(files, placeOf).values()].find((names) => names.length > 1);
  if (repeated === undefined) return files;
  throw new UsageError(`${role} has one file twice, as ${repeated[0]} and ${repeated[1]}`);
}

/** Reads a catalog, and reports the columns chosen and the rows kept. */
export async function readAloud(
  role: string,
  files: string[],
  options: ReadCatalogOptions,
  reporter: Reporter,
): Promise<FileCatalog> {
  await blamingTheCall(() => checkReadOptions(role, options), `${role}: `);
  let index = 0;
  return readCatalogTelling(files, options, ({ origins, rowsSeen, rowsKept }) => {
    const file = files[index++], condition = options.select === undefined ? "" : `, where ${options.select}`;
    reporter.note(`${role}: ${file}: ${spellOrigins(origins)}; kept ${rowsKept} of ${rowsSeen} rows${condition}`);
    if (rowsKept === 0) reporter.warn(`${file} gives no rows`);
  }).catch((error) => {
    const message = withOverrides(messageOf(error));
    throw new (FAULTY_EXPRESSION.test(message) ? UsageError : Error)(message, { cause: error });
  });
}

export function spellOrigins(origins: Record<string, string>): string {
  const pairs = Object.entries(origins).map(([key, origin]) => `${key} = ${origin}`);
  return [...pairs, ..."weights" in origins ? [] : ["no weights"]].join(", ");
}

/** Turns the library's advice, such as `columns: { ra: 1, dec: 2 }`, into what can be typed here. */
export function withOverrides(message: string): string {
  const overridesOf = (pairs: string): string => pairs.replace(/(^|, )(\w+): /g, " columns.$2=").trim();
  return message.replace(/columns: \{ (.+?) \}/g, (_, pairs) => overridesOf(pairs));
}
