/**
 * Draws a field of galaxies behind a halo, measures their shapes in the noisy image, and compares the tangential shear
 * about the halo with that of its NFW profile.
 */
import { NG } from "../mod.ts";
import { estimateShear } from "../lib/psf/mod.ts";
import {
  addNoise,
  addStamp,
  convolve,
  draw,
  exponential,
  type Image,
  lens,
  moffat,
  nfwHalo,
  shear,
} from "../lib/sim/mod.ts";
import { fixed, printTable } from "./table.ts";

/** The galaxies stand on a grid of `CELLS` a side, each in a cell of `SIDE` pixels of `SCALE` arcsec. */
const CELLS = 24, SIDE = 48, SCALE = 0.25;
const REDSHIFT = 1, NEAREST = 40, FARTHEST = 140;

const halo = nfwHalo({ mass: 6e14, conc: 4, redshift: 0.3 });
const psf = shear(moffat({ beta: 3.5, fwhm: 0.7 }), { g1: 0.03, g2: -0.02 });

interface Source {
  /** The first pixel of its cell, from 0. */
  origin: [number, number];
  /** From the halo, in arcsec. */
  x: number;
  y: number;
  /** The direction of its long axis before lensing, in degrees. */
  beta: number;
}

/** Galaxies on opposite sides of the halo lie at right angles, so their own shapes cancel as in a ring test. */
function placeSources(): Source[] {
  const count = CELLS * CELLS, fromCenter = (cell: number): number => (cell - (CELLS - 1) / 2) * SIDE * SCALE;
  return Array.from({ length: count }, (_, i): Source => {
    const column = i % CELLS, row = Math.floor(i / CELLS), opposite = count - 1 - i;
    const beta = 137.5 * Math.min(i, opposite) + (i > opposite ? 90 : 0);
    return { origin: [column * SIDE, row * SIDE], x: fromCenter(column), y: fromCenter(row), beta };
  }).filter(({ x, y }) => Math.hypot(x, y) >= NEAREST && Math.hypot(x, y) < FARTHEST);
}

function observe(sources: Source[]): Image<Float64Array> {
  const width = CELLS * SIDE,
    field = { data: new Float64Array(width * width), width, height: width, origin: [0, 0] as const };
  const disc = exponential({ halfLightRadius: 0.6, flux: 2e4 });
  for (const { origin, x, y, beta } of sources) {
    const { g1: [g1], g2: [g2], mu: [mu] } = halo.lensing({ x: [x], y: [y], redshift: REDSHIFT });
    const galaxy = lens(shear(disc, { g: 0.2, beta }), { g1, g2, mu });
    addStamp(field, draw(convolve(galaxy, psf), { size: SIDE, scale: SCALE, origin }));
  }
  return addNoise(field, { type: "ccd", skyLevel: 100, seed: 1 });
}

/** The ellipticity (a - b) / (a + b) of the galaxy in a cell, whose mean is the reduced shear. */
function measure(field: Image, { origin }: Source, star: Image): [g1: number, g2: number] {
  const cell = { data: new Float64Array(SIDE * SIDE), width: SIDE, height: SIDE, origin, scale: SCALE };
  addStamp(cell, field);
  const { status, e1, e2 } = estimateShear(cell, star);
  if (status !== "ok") throw new Error(`the galaxy at ${origin} could not be measured: ${status}`);
  const ratio = 1 / (1 + Math.sqrt(1 - e1 * e1 - e2 * e2));
  return [ratio * e1, ratio * e2];
}

const sources = placeSources(), field = observe(sources), star = draw(psf, { size: SIDE, scale: SCALE });
const shapes = sources.map((source) => measure(field, source, star));
const catalog = {
  x: sources.map(({ x }) => x),
  y: sources.map(({ y }) => y),
  g1: shapes.map(([g1]) => g1),
  g2: shapes.map(([, g2]) => g2),
};
const ng = await NG({ x: [0], y: [0] }, catalog, { minSep: NEAREST, maxSep: FARTHEST, nbins: 5, binSlop: 0 });

// Along the x axis, a tangential shear is a negative g1.
const { g1 } = halo.lensing({ x: ng.meanr, y: ng.meanr.map(() => 0), redshift: REDSHIFT });
printTable({
  arcsec: fixed(ng.meanr, 1),
  galaxies: fixed(ng.npairs, 0),
  tangential: fixed(ng.xi, 4),
  cross: fixed(ng.xi_im, 4),
  NFW: fixed(g1.map((along) => -along), 4),
});
