import { type Result, VERSION } from "../../core/mod.ts";
import { type ShearSource, shotNoiseOf, type Tomography } from "../../fields/mod.ts";
import type { CatalogSelection, ShearProduct } from "./product.ts";

/** Nothing for a result of another kind, or for a shard. */
export function productOf(result: Result): ShearProduct | undefined {
  if (result.kind === "shearProduct") return result as ShearProduct;
  return result.kind === "tomography" && result.shard === undefined ? fromTomography(result as Tomography) : undefined;
}

function fromTomography(result: Tomography): ShearProduct {
  const { edges, binType, binPairs, shape, meanr, xip, xim, weight, npairs, options, warnings } = result;
  const catalogs = catalogsOf(result), lengthUnit = (options.units ?? (options.cosmology ? "Mpc/h" : "")) as string;
  const distinct = (key: "method" | "selection"): string => [...new Set(catalogs.map((one) => one[key]))].join("; ");
  // The result's own variances are those of the samples, if it has any.
  const sqrtD = Float64Array.from(result.results.flatMap(({ terms }) => [...shotNoiseOf("GG", terms)]), Math.sqrt);
  return {
    kind: "shearProduct",
    edges,
    binType,
    sepUnits: result.sepUnits ?? lengthUnit,
    coordinates: result.coords === "spherical" ? "spherical" : "cartesian",
    openAngle: result.angleSlop,
    method: distinct("method"),
    selection: distinct("selection"),
    software: "twopoint",
    softwareVersion: VERSION,
    catalogs,
    binPairs,
    shape,
    meanr,
    xip,
    xim,
    // Re a' Im b', in which the minus signs of the tangential and the cross shear cancel.
    xix: result.xim_im.map((value, bin) => (value - result.xip_im[bin]) / 2),
    weight,
    sqrtD,
    // The noise comes from single galaxies and never from the tree's nodes, so there is nothing to correct.
    sqrtDcor: sqrtD,
    npairs,
    options,
    warnings,
  };
}

function catalogsOf({ binPairs, options }: Tomography): CatalogSelection[] {
  return binPairs.filter(([first, second]) => first === second).map(([order]) => {
    const source = (options.sources as ShearSource[] | undefined)?.[order - 1];
    const { fileName = "", method = "OTHER", selection = "" } = source ?? {};
    return { fileName, method, selection, use: "ShearShear", info: "Shear", order };
  });
}
