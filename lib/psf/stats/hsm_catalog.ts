import { type ColumnValues, flag, type Table } from "../../core/mod.ts";
import { modelStar, type Psf } from "../model/mod.ts";
import type { Star } from "../stars/mod.ts";
import { FOURTH_ORDER, measureStar, RAW_MOMENTS, SECOND_ORDER } from "./measure_star.ts";
import { checkModelOptions, type ModelOptions } from "./model_properties.ts";

/** Options of {@linkcode hsmCatalog}. */
export interface HsmCatalogOptions extends ModelOptions {
  /** Adds T4, g41, g42, h41 and h42. */
  fourthOrder?: boolean;
  /** Adds the 18 moments of `calculateMoments`. */
  rawMoments?: boolean;
}

type Columns = Record<string, ColumnValues>;

const SIDES = ["data", "model"] as const;
const UNITS = { u: "arcsec", v: "arcsec", ra: "deg", dec: "deg", T_data: "arcsec2", T_model: "arcsec2" };

/**
 * The adaptive (HSM) sizes and shapes of a PSF's stars and of its model at each, under the column names of Piff. What
 * cannot be measured is NaN, with a `flag_data` or `flag_model` other than 0.
 *
 * @example
 * ```ts
 * import { fitPsf, hsmCatalog, makeStar } from "@twopoint/twopoint/psf";
 * import { draw, gaussian, shear } from "@twopoint/twopoint/sim";
 *
 * const stamp = draw(shear(gaussian({ sigma: 0.5, flux: 1e4 }), { g1: 0.1, g2: 0 }), { size: 25, scale: 0.2 });
 * const field = { stars: [makeStar(stamp, { x: 13, y: 13 })], skipped: [], chips: [], warnings: [] };
 * const psf = fitPsf(field, { model: { type: "Gaussian" }, interp: { type: "Mean" } });
 * hsmCatalog(psf).columns.g1_model; // 0.10
 * ```
 */
export function hsmCatalog(psf: Psf, options: HsmCatalogOptions = {}): Table {
  checkModelOptions("hsmCatalog", psf, options, ["fourthOrder", "rawMoments"]);
  const own = { ...starColumns(psf.stars), ...shapeColumns(psf, options) };
  const columns = { ...own, ...propertyColumns(psf, own) };
  return { names: Object.keys(columns), columns, units: { ...UNITS }, rowCount: psf.stars.length };
}

function starColumns(stars: readonly Star[]): Columns {
  const names = ["u", "v", "x", "y", "ra", "dec"] as const;
  return Object.fromEntries(names.map((name) => [name, Float64Array.from(stars, (star) => star[name] ?? 0)]));
}

function shapeColumns(psf: Psf, { fourthOrder, rawMoments, modelProperties }: HsmCatalogOptions): Columns {
  const higher = [
    ...flag("fourthOrder", fourthOrder) ? [FOURTH_ORDER] : [],
    ...flag("rawMoments", rawMoments) ? [RAW_MOMENTS] : [],
  ];
  const { stars } = psf,
    measured = {
      data: stars.map((star) => measureStar(star, higher.length > 0)),
      model: stars.map((star) => measureStar(modelStar(psf, star, modelProperties), higher.length > 0)),
    };
  const column = (side: typeof SIDES[number], name: string): Float64Array =>
    Float64Array.from(measured[side], (row) => row[name] ?? NaN);
  const shapes = [SECOND_ORDER, ...higher].flatMap((names) =>
    SIDES.flatMap((side) => names.map((name) => [`${name}_${side}`, column(side, name)]))
  );
  return {
    flux: column("data", "flux"),
    reserve: stars.map(({ reserved }) => reserved),
    flag_psf: Int32Array.from(stars, (star) => Number(star.flag !== undefined)),
    flag_data: Int32Array.from(column("data", "flag")),
    flag_model: Int32Array.from(column("model", "flag")),
    ...Object.fromEntries(shapes),
  };
}

/** A property with the name of a measured column, such as a catalog's own `flux`, must not take its place. */
function propertyColumns(psf: Psf, taken: Columns): Columns {
  const names = new Set(psf.stars.flatMap(({ properties }) => Object.keys(properties)));
  const properties = [...names].filter((name) => name !== "chipnum").map((name) => [
    Object.hasOwn(taken, name) ? `${name}_input` : name,
    Float64Array.from(psf.stars, ({ properties }) => properties[name] ?? NaN),
  ]);
  return { chipnum: Int32Array.from(psf.stars, ({ chipnum }) => chipnum), ...Object.fromEntries(properties) };
}
