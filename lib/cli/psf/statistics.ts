/** Piff's types of statistics: their keys, and the calls that they stand for. */
import type { Table } from "../../core/mod.ts";
import type { PlotOptions, PsfStatistic } from "../../plot/mod.ts";
import { fieldMaps, hsmCatalog, type Psf, rhoStatistics } from "../../psf/mod.ts";
import { shapeHistograms, type ShapeTable, starStamps, whiskers } from "../../psf/mod.ts";
import type { ValueType } from "../settings/setting.ts";
import { choice, NUMBER, numberOf, SWITCH, textOf, WHOLE, wrongValue } from "../settings/value_types.ts";
import { UsageError } from "../usage_error.ts";

export type Options = Record<string, unknown>;

export type StatisticType =
  & Keys
  & (
    | {
      ofShapes(
        table: ShapeTable,
        options: Options,
        warn: (message: string) => void,
      ): PsfStatistic | Promise<PsfStatistic>;
    }
    | { ofPsf(psf: Psf, options: Options): Table | PsfStatistic }
  );

interface Keys {
  /** For each key, the library's option and its type. */
  keys: Record<string, [option: string, type: ValueType]>;
  /** Likewise, for the options of the figure. */
  figureKeys?: Record<string, [option: keyof PlotOptions, type: ValueType]>;
  /** What it can be written as. */
  forms: ("figure" | "table")[];
  /** Turns keys that are not one option each into options. */
  resolve?(options: Options): Options;
}

const POSITIVE: ValueType = {
  parse(given, name): number {
    if (numberOf(given, name) > 0) return Number(given);
    throw wrongValue(name, "above 0", given);
  },
};

const NOT_NEGATIVE: ValueType = {
  parse(given, name): number {
    if (WHOLE.parse(given, name, []) as number >= 0) return Number(given);
    throw wrongValue(name, "at least 0", given);
  },
};

/** Piff evaluates the name as Python, and so has `np.median`. */
const REDUCER: ValueType = { parse: (given, name) => textOf(given, name).replace(/^(np|numpy)\./, "") };

const CELL_KEYS: StatisticType["keys"] = {
  nbins_u: ["nbinsU", WHOLE],
  nbins_v: ["nbinsV", WHOLE],
  reducing_function: ["reducer", REDUCER],
};

export const STATISTIC_TYPES: Record<string, StatisticType> = {
  HSMCatalog: {
    keys: { fourth_order: ["fourthOrder", SWITCH], raw_moments: ["rawMoments", SWITCH] },
    forms: ["table"],
    ofPsf: hsmCatalog,
  },
  Rho: {
    keys: {
      min_sep: ["minSep", NUMBER],
      max_sep: ["maxSep", NUMBER],
      bin_size: ["binSize", NUMBER],
      nbins: ["nbins", WHOLE],
      sep_units: ["sepUnits", choice("arcsec", "arcmin", "deg", "degrees", "hours", "rad", "radians")],
      bin_type: ["binType", choice("log", "linear")],
      bin_slop: ["binSlop", NUMBER],
      angle_slop: ["angleSlop", NUMBER],
      brute: ["brute", SWITCH],
      num_threads: ["threads", WHOLE],
    },
    forms: ["figure", "table"],
    resolve: rhoOptionsOf,
    ofShapes: (table, options, onWarning) => rhoStatistics(table, { ...options, onWarning }),
  },
  ShapeHist: {
    keys: { nbins: ["nbins", WHOLE], cut_frac: ["cutFraction", NUMBER] },
    forms: ["figure", "table"],
    ofShapes: shapeHistograms,
  },
  TwoDHist: {
    keys: CELL_KEYS,
    forms: ["figure", "table"],
    ofShapes: fieldMaps,
  },
  Whisker: {
    keys: CELL_KEYS,
    figureKeys: { scale: ["whiskerScale", POSITIVE], resid_scale: ["residualScale", POSITIVE] },
    forms: ["figure", "table"],
    ofShapes: whiskers,
  },
  StarImages: {
    keys: {
      nplot: ["count", NOT_NEGATIVE],
      seed: ["seed", NOT_NEGATIVE],
      adjust_stars: ["adjust", SWITCH],
      include_reserve: ["includeReserve", SWITCH],
      only_reserve: ["onlyReserve", SWITCH],
      include_flagged: ["includeFlagged", SWITCH],
      include_ave: ["average", SWITCH],
    },
    forms: ["figure"],
    resolve: stampOptionsOf,
    ofPsf: starStamps,
  },
};

function rhoOptionsOf({ brute, sepUnits, ...options }: Options): Options {
  if (brute && (options.binSlop || options.angleSlop)) throw new UsageError("brute leaves no room for any slop");
  const unit = sepUnits === "degrees" ? "deg" : sepUnits === "radians" ? "rad" : sepUnits;
  return { ...options, sepUnits: unit, ...brute ? { binSlop: 0, angleSlop: 0 } : {} };
}

function stampOptionsOf({ includeReserve = true, onlyReserve, ...options }: Options): Options {
  if (onlyReserve && !includeReserve) throw new UsageError("only_reserve and include_reserve: false leave no star");
  return { ...options, reserved: onlyReserve ? "only" : includeReserve ? "include" : "exclude" };
}
