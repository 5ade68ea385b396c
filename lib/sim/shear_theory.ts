/**
 * What a shear field should measure: sums over its waves of (E + B) J0(ell theta) and (E - B) J4(ell theta). They are
 * the usual integrals over ell, but hold exactly for a field of finite size and mesh.
 */
import { checkKeys, finiteNumber, isList, quote, sortedEdges } from "../core/mod.ts";
import { bessel, besselOverDisc } from "./bessel.ts";
import type { ShearSpectrum } from "./shear_spectrum.ts";

/** Where to evaluate xi+ and xi-. Give one of the two, in arcsec and up to half the field's size. */
export interface ShearXiOptions {
  /** Edges: the result is the mean over each ring, as pairs of uniform points weigh it. */
  bins?: ArrayLike<number>;
  /** Separations: the result is the value at each. */
  theta?: ArrayLike<number>;
}

/** The correlation functions of the shear gamma. */
export interface ShearXi {
  /** xi+. */
  xip: Float64Array;
  /** xi-. */
  xim: Float64Array;
}

/** The mean of xi+ and xi- over seeds and over the directions of a pair. */
export function expectedShearXi(spectrum: ShearSpectrum, options: ShearXiOptions): ShearXi {
  checkKeys("expectedXi", options, ["bins", "theta"]);
  if ((options.bins === undefined) === (options.theta === undefined)) {
    throw new TypeError("expectedXi needs either bins or theta, in arcsec");
  }
  if (options.bins === undefined) return sumWaves(spectrum, separations("theta", options.theta, spectrum.size), bessel);
  const edges = separations("bins", sortedEdges("bins", options.bins), spectrum.size);
  const discs = sumWaves(spectrum, edges, besselOverDisc);
  return { xip: ringMeans(edges, discs.xip), xim: ringMeans(edges, discs.xim) };
}

function separations(name: string, list: unknown, size: number): Float64Array {
  if (!isList(list)) throw new TypeError(`${name} must be an array of numbers, but is ${quote(list)}`);
  return Float64Array.from(list, (value, row) => {
    const theta = finiteNumber(`${name}[${row}]`, value);
    if (theta >= 0 && theta <= size / 2) return theta;
    throw new RangeError(
      `${name}[${row}] must be from 0 to ${size / 2} arcsec, half the field's size, but is ${theta}`,
    );
  });
}

function sumWaves({ size, waves, e, b }: ShearSpectrum, theta: Float64Array, kernel: typeof besselOverDisc): ShearXi {
  const xip = new Float64Array(theta.length), xim = new Float64Array(theta.length);
  waves.forEach((count, shell) => {
    if (count === 0) return;
    const wavenumber = 2 * Math.PI * Math.sqrt(shell) / size;
    for (let i = 0; i < theta.length; i++) {
      xip[i] += count * (e[shell] + b[shell]) * kernel(0, wavenumber * theta[i]);
      xim[i] += count * (e[shell] - b[shell]) * kernel(4, wavenumber * theta[i]);
    }
  });
  return { xip, xim };
}

function ringMeans(edges: Float64Array, discMeans: Float64Array): Float64Array {
  return edges.slice(1).map((high, i) => {
    const hole = (edges[i] / high) ** 2;
    return (discMeans[i + 1] - hole * discMeans[i]) / (1 - hole);
  });
}
