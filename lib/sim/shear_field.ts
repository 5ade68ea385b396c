import {
  type ArrowTable,
  CatalogReader,
  checkKeys,
  flag,
  type Numbers,
  Pacer,
  positiveNumber,
  Warnings,
  wholeNumber,
} from "../core/mod.ts";
import type { AngularPower } from "./angular_power.ts";
import { checkCenter, type Lensing, type LensingPositions, withObservables, zeroColumns } from "./lensing.ts";
import { checkMeshSide } from "./mesh.ts";
import { shearSpectrum, shearVariance } from "./shear_spectrum.ts";
import { expectedShearXi, type ShearXi, type ShearXiOptions } from "./shear_theory.ts";
import { drawShearMaps, type ShearMaps } from "./shear_waves.ts";

/** Options of {@linkcode shearField}. At least one spectrum is needed. */
export interface ShearFieldOptions {
  /** The spectrum of the E mode, which is that of the convergence. */
  ePower?: AngularPower;
  /** The spectrum of the B mode, which has shear but no convergence. */
  bPower?: AngularPower;
  /** The side of the square field in arcsec: the longest wavelength. */
  size: number;
  /** Cells along each axis: a power of two from 4 to 2048, by default 256. The shortest wave is two cells long. */
  mesh?: number;
  /** The middle of the field in arcsec, by default `[0, 0]`. */
  center?: ArrayLike<number>;
  /** Whether a position outside the field gets the value of its periodic image. By default it is refused. */
  wrap?: boolean;
  /** The seed of the random numbers, by default 0. */
  seed?: number;
  /** Hears if the shear is too strong to be weak lensing. By default, the warning is printed. */
  onWarning?: (message: string) => void;
}

/** One realisation of a Gaussian shear field. */
export interface ShearField {
  /** The field at each position. It does not depend on redshift. */
  lensing(sources: LensingPositions | ArrowTable): Lensing;
  /** The mean over seeds of the xi+ and xi- of gamma, for exactly the waves that the field holds. */
  expectedXi(options: ShearXiOptions): ShearXi;
}

/** The square that a field covers. */
interface Footprint {
  size: number;
  center: [number, number];
  wrap: boolean;
}

const KEYS = ["ePower", "bPower", "size", "mesh", "center", "wrap", "seed", "onWarning"];

/** The maps of this mesh take 512 MiB. */
const LARGEST_MESH = 2048;

/** Ten times the rms of cosmic shear. More suggests a spectrum in other units. */
const STRONG_SHEAR = 0.3;

/** A position that was computed to lie on the edge may miss it by this share of the size. */
const EDGE_ROUNDING = 1e-12;

/**
 * A Gaussian field of shear and convergence on the flat sky, from the power spectra of its E and B modes. It is
 * periodic, holds the multipoles from 2 pi / size to pi mesh / size with the size in radians, and can be sampled
 * anywhere with no loss of power to interpolation.
 *
 * @example
 * ```ts
 * import { shearField } from "@twopoint/twopoint/sim";
 *
 * const field = shearField({ ePower: (ell) => 1e-6 * ell ** -1.2, size: 5 * 3600, seed: 1 });
 * const { kappa, gamma1, gamma2 } = field.lensing({ x: [0, 120.5], y: [0, -3000] });
 * const { xip, xim } = field.expectedXi({ bins: [300, 600, 1200] });
 * ```
 */
export function shearField(options: ShearFieldOptions): ShearField {
  checkKeys("shearField", options, KEYS);
  const { mesh = 256, seed = 0 } = options;
  const size = positiveNumber("size", options.size);
  const footprint = { size, center: checkCenter(options.center), wrap: flag("wrap", options.wrap) };
  const { warn } = new Warnings("shearField", options.onWarning);
  const spectrum = shearSpectrum(options, size, checkMeshSide(mesh, LARGEST_MESH));
  checkStrength(Math.sqrt(shearVariance(spectrum)), warn);
  const maps = drawShearMaps(spectrum, wholeNumber("seed", seed, 0));
  return {
    lensing: (sources) => sample(maps, footprint, sources),
    expectedXi: (where) => expectedShearXi(spectrum, where),
  };
}

function checkStrength(rms: number, warn: (message: string) => void): void {
  if (rms <= STRONG_SHEAR) return;
  const message = `The rms shear is ${rms.toPrecision(2)}, which is not weak lensing. ` +
    "ePower and bPower are C_ell in steradians, without a factor ell^2 / 2 pi, and size is in arcsec";
  if (!Number.isFinite(rms)) throw new RangeError(message);
  warn(message);
}

function sample(maps: ShearMaps, footprint: Footprint, sources: unknown): Lensing {
  const reader = new CatalogReader("the sources", sources, new Pacer());
  const x = readAxis(reader, 0, footprint), y = readAxis(reader, 1, footprint), { size, center } = footprint;
  const [kappa, gamma1, gamma2] = zeroColumns(x.length);
  for (let row = 0; row < x.length; row++) {
    const u = (x[row] - center[0]) % size / size, v = (y[row] - center[1]) % size / size;
    maps.kappa.evaluate(u, v);
    maps.gamma.evaluate(u, v);
    kappa[row] = maps.kappa.re;
    gamma1[row] = maps.gamma.re;
    gamma2[row] = maps.gamma.im;
  }
  return withObservables(kappa, gamma1, gamma2);
}

function readAxis(reader: CatalogReader, axis: 0 | 1, { size, center, wrap }: Footprint): Numbers {
  const name = "xy"[axis], column = reader.columnSync(name);
  if (wrap) return column.values;
  const low = center[axis] - size / 2, high = center[axis] + size / 2, margin = EDGE_ROUNDING * size;
  const rule =
    `the field runs from ${low} to ${high} arcsec. Change its size or center, or let it repeat with wrap: true`;
  reader.checkRange(name, column, [low - margin, high + margin], rule);
  return column.values;
}
