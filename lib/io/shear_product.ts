/** Euclid's FITS product of tomographic cosmic shear. */
import { checkKeys, checkResult, checkWhole, quote, type WarningOptions, Warnings } from "../core/mod.ts";
import type { Tomography } from "../fields/mod.ts";
import type { ShearProduct } from "./euclid/mod.ts";
import { formatOf } from "./formats.ts";
import { type Source, withBytesOf, withInput } from "./input/mod.ts";
import { type Destination, pathOf, writeAtomically } from "./output.ts";

/**
 * Writes the product and nothing else. `save` to a `.fits` file writes the same, and appends the rest of the result.
 *
 * @example
 * ```ts
 * import { tomography, writeShearProduct } from "@twopoint/twopoint";
 *
 * const bin = { ra: [0, 0], dec: [0, 2], g1: [0.25, 0.25], g2: [0, 0] };
 * const sources = [{ fileName: "shears.fits", method: "LensMC", selection: "Z < 1" }] as const;
 * const result = await tomography([bin], { minSep: 1, maxSep: 3, nbins: 1, sepUnits: "deg", sources });
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await writeShearProduct(result, path);
 * await Deno.remove(path);
 * ```
 */
export async function writeShearProduct(result: Tomography | ShearProduct, destination: Destination): Promise<void> {
  checkResult("writeShearProduct", result);
  checkWhole("The result given to writeShearProduct", result);
  const { encodeProduct, productOf } = await import("./euclid/mod.ts"), product = productOf(result);
  if (product === undefined) {
    throw new TypeError(`writeShearProduct needs a result of tomography, but got one of ${quote(result.kind)}`);
  }
  await writeAtomically(await pathOf("writeShearProduct", destination), encodeProduct(product));
}

/**
 * Reads the keywords and tables of a product, whichever program wrote it.
 *
 * @example
 * ```ts
 * import { readShearProduct, save, tomography } from "@twopoint/twopoint";
 *
 * const bin = { ra: [0, 0], dec: [0, 2], g1: [0.25, 0.25], g2: [0, 0] };
 * const path = await Deno.makeTempFile({ suffix: ".fits" });
 * await save(await tomography([bin], { minSep: 1, maxSep: 3, nbins: 1, sepUnits: "deg" }), path);
 *
 * const product = await readShearProduct(path);
 * product.npairs; // 1
 * await Deno.remove(path);
 * ```
 */
export async function readShearProduct(source: Source, options: WarningOptions = {}): Promise<ShearProduct> {
  checkKeys("readShearProduct", options, ["onWarning"]);
  const { warn } = new Warnings("readShearProduct", options.onWarning);
  const product = await withInput("readShearProduct", source, async (input) => {
    if (await formatOf(input) !== "fits") throw new RangeError("this is not a FITS file");
    return withBytesOf(input, (await import("./euclid/mod.ts")).decodeProduct);
  });
  product.warnings.forEach(warn);
  return product;
}
