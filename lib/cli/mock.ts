/** `twopoint mock`. */
import { TABLE_ENDINGS, writeTable } from "../io/mod.ts";
import {
  logNormalMock,
  type LogNormalOptions,
  skyRandoms,
  type SkyRandomsOptions,
  type ThomasOptions,
  thomasProcess,
} from "../sim/mod.ts";
import { checkOutputs } from "./check_outputs.ts";
import { withoutSignalHandlers } from "./interrupt.ts";
import { catalogGroup, CatalogShelf } from "./job/catalogs.ts";
import { printTable } from "./print_table.ts";
import { Reporter } from "./reporter.ts";
import { twoColumns } from "./settings/file_values.ts";
import { flagOf, type Group, type Syntax } from "./settings/setting.ts";
import { type Options, readSettings, type Settings } from "./settings/settings.ts";
import { choice, NUMBER, RANGE, SWITCH, text, WHOLE } from "./settings/value_types.ts";
import type { Terminal } from "./terminal.ts";
import { blamingTheCall, UsageError } from "./usage_error.ts";

interface Kind {
  group: Group;
  required: string[];
  make(options: Options, onWarning: (message: string) => void): object;
}

const BOXSIZE = { key: "boxsize", type: NUMBER, help: "the side of the periodic box" };

const DONORS = catalogGroup({ data: "galaxies whose redshifts and weights the points take" });

const KINDS: Record<string, Kind> = {
  thomas: {
    group: {
      title: "thomas, a box of Gaussian clusters",
      settings: [
        { ...BOXSIZE, help: `${BOXSIZE.help} (200)` },
        { key: "clusterDensity", type: NUMBER, help: "clusters in a unit of volume (0.001)" },
        { key: "meanMembers", type: NUMBER, help: "the mean number of points in each (10)" },
        { key: "sigma", type: NUMBER, help: "their scatter along each axis (2)" },
      ],
    },
    required: [],
    make: (options) =>
      thomasProcess({ boxsize: 200, clusterDensity: 1e-3, meanMembers: 10, sigma: 2, ...options } as ThomasOptions),
  },
  lognormal: {
    group: {
      title: "lognormal, a box with a given power spectrum",
      settings: [
        { key: "power", type: twoColumns("k", "power"), help: "two columns: k and the matter's P(k)" },
        BOXSIZE,
        { key: "density", type: NUMBER, help: "points in a unit of volume" },
        { key: "bias", type: NUMBER, help: "their linear bias (1)" },
        { key: "growthRate", type: NUMBER, help: "f, for redshift space (0)" },
        { key: "los", type: choice("z", "x", "y"), help: "the axis of their shifts (z)" },
        { key: "mesh", type: WHOLE, help: "cells along each axis (128)" },
      ],
    },
    required: ["power", "boxsize", "density"],
    make: ({ power, ...rest }, onWarning) =>
      logNormalMock({ ...power as Options, ...rest, onWarning } as unknown as LogNormalOptions),
  },
  randoms: {
    group: {
      title: "randoms, uniform on the sky",
      settings: [
        { key: "size", type: WHOLE, help: "the number of points" },
        { key: "ra", type: RANGE, help: "in degrees, running east" },
        { key: "dec", type: RANGE, help: "in degrees" },
        ...DONORS.settings,
      ],
      notes: ["data.KEY=VALUE says how to read those, as in data.z=3; twopoint info --help has the keys."],
    },
    required: ["size", "ra", "dec"],
    make: (options) => skyRandoms(options as unknown as SkyRandomsOptions),
  },
};

const KIND = choice(...Object.keys(KINDS));

const COMMON: Group = {
  title: "Any kind",
  settings: [
    { key: "kind", type: KIND },
    { key: "seed", type: WHOLE, help: "decides the catalog (0)" },
    { key: "output", short: "o", type: text("FILE"), help: "a table in any format, in place of standard output" },
    { key: "overwrite", type: SWITCH, help: "replace it if it exists" },
  ],
};

const SYNTAX: Syntax = {
  usage: "mock thomas|lognormal|randoms",
  about: "Generates a catalog. In a config, the key kind says which.",
  groups: [COMMON, ...Object.values(KINDS).map(({ group }) => group)],
  examples: [
    "mock thomas --boxsize 200 --seed 1 -o box.fits",
    "mock randoms --size 100000 --ra 350,10 --dec -5,5 --data DATA.fits -o randoms.fits",
  ],
};

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const settings = await readSettings(args, SYNTAX, terminal);
  if (settings === undefined) return;
  const { group, make } = kindOf(settings), reporter = new Reporter(terminal, settings.get("quiet"));
  const path = settings.get<string>("output"), overwrite = settings.get<boolean>("overwrite") ?? false;
  if (path) checkOutputs([{ path, setting: "--output", endings: TABLE_ENDINGS, overwrite }], settings.inputs);
  const data = await new CatalogShelf(settings, DONORS, reporter).catalogOf("data");
  const options = { ...settings.of(group), data, seed: settings.get("seed") };
  const catalog = await blamingTheCall(() => withoutSignalHandlers(() => make(options, reporter.warn)));
  if (path === undefined) return printTable(terminal, catalog as Record<string, Float64Array>);
  await writeTable(catalog, path);
  reporter.note(`wrote ${Object.values(catalog)[0].length} rows of ${Object.keys(catalog).join(", ")} to ${path}`);
}

/** Refuses settings that the kind lacks or does not have. */
function kindOf(settings: Settings): Kind {
  const [given = settings.get("kind") ?? "", extra] = settings.positionals;
  const name = KIND.parse(given, "the kind of mock", []) as string, kind = KINDS[name];
  if (extra !== undefined) throw new UsageError(`${extra} is one argument too many. A file to write goes after -o`);
  const own = [...COMMON.settings, ...kind.group.settings].map(({ key }) => key);
  const stray = SYNTAX.groups.flatMap(({ settings }) => settings)
    .find(({ key }) => settings.values.has(key) && !own.includes(key));
  if (stray !== undefined) throw new UsageError(`--${flagOf(stray)} is not for a mock of the kind ${name}`);
  settings.require(kind.group, kind.required);
  return kind;
}
