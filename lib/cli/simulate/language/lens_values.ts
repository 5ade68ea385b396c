/** The shear and the magnification at an object, from the halos and the power spectra of `input`. */
import { ARCSEC } from "../../../core/mod.ts";
import { type Lensing, type NfwHalo, nfwHalo, reducedShear, type ShearField, shearField } from "../../../sim/mod.ts";
import { curveOf } from "./curves.ts";
import { inputFor } from "./data_values.ts";
import { angleUnit, type Position } from "./kinds.ts";
import type { Place } from "./place.ts";
import { referenced } from "./references.ts";
import { seedAt } from "./seeds.ts";
import type { ValueType, ValueTypes } from "./value_type.ts";

const USUAL_MAX_MU = 25, MOST_CELLS = 2048;

type Lens = (place: Place, position: Position) => Lensing;

export const LENS_TYPES: ValueTypes = {
  NFWHaloShear: shearBy(halo),
  NFWHaloMagnification: magnificationBy(halo),
  PowerSpectrumShear: shearBy(spectrum),
  PowerSpectrumMagnification: magnificationBy(spectrum),
};

function shearBy(lens: Lens): ValueType {
  return {
    kinds: ["shear"],
    keys: ["num"],
    value(place) {
      const { g1: [g1], g2: [g2] } = lens(place, positionOf(place));
      return reducedShear({ g1, g2 });
    },
  };
}

function magnificationBy(lens: Lens): ValueType {
  return {
    kinds: ["float"],
    keys: ["num", "max_mu"],
    value(place) {
      const [mu] = lens(place, positionOf(place)).mu, most = place.bounded("float", "max_mu", 0) ?? USUAL_MAX_MU;
      if (mu > 0 && mu <= most) return mu;
      place.job.warn(`${place.path}: some objects are strongly lensed, and get the magnification max_mu, ${most}`);
      return most;
    },
  };
}

function positionOf(place: Place): Position {
  const position = place.moment.variable("uv_pos");
  if (position === undefined) {
    throw place.error("it needs the object's position: image_pos, world_pos or a tiled image");
  }
  return position as Position;
}

function halo(place: Place, { x, y }: Position): Lensing {
  const input = inputFor(place, "nfw_halo");
  if (!place.section("gal").has("redshift")) throw place.error("it needs gal.redshift");
  const redshift = referenced(place, "gal.redshift", "float") as number;
  return input.moment.once(`halo ${input.path}`, () => input.blaming(() => haloOf(input))).lensing({
    x: [x],
    y: [y],
    redshift,
  });
}

function haloOf(input: Place): NfwHalo {
  const [mass, conc, redshift] = ["mass", "conc", "redshift"].map((key) => input.get("float", key));
  const { x = 0, y = 0 } = input.find("position", "halo_pos") ?? {}, omegaLambda = input.find("float", "omega_lam");
  const omegaM = input.find("float", "omega_m") ?? 1 - (omegaLambda ?? 0.7);
  return nfwHalo({ mass, conc, redshift, center: [x, y], cosmology: { omegaM, omegaLambda } });
}

function spectrum(place: Place, { x, y }: Position): Lensing {
  const input = inputFor(place, "power_spectrum").when(place.moment.enclosing("image_num"));
  return input.moment.once(`field ${input.path}`, () => input.blaming(() => fieldOf(input))).lensing({
    x: [x],
    y: [y],
  });
}

/** The waves that GalSim's grid would hold: from its width down to two of its steps. */
function fieldOf(input: Place): ShearField {
  if (!input.has("e_power_function") && !input.has("b_power_function")) {
    throw input.error("it needs e_power_function or b_power_function");
  }
  const { moment } = input, pixel = moment.counter("longest_pixel_side");
  const tile = Math.min(moment.counter("grid_xsize"), moment.counter("grid_ysize"));
  const spacing = input.positive("grid_spacing") ??
    (tile * pixel || input.get("float", "grid_spacing"));
  const width = Math.max(moment.counter("image_xsize"), moment.counter("image_ysize")) * pixel;
  const cells = input.bounded("int", "ngrid", 2) ?? Math.ceil(width / spacing - 1e-9) + 1;
  if (cells > MOST_CELLS) throw input.error(`its grid may have ${MOST_CELLS} points a side, but needs ${cells}`);
  const { x, y } = input.find("position", "center") ?? moment.variable("uv_center") as Position;
  if (cells * spacing < width) {
    input.job.warn(`${input.path}: the grid is smaller than the image, so its shears repeat`);
  }
  const [ePower, bPower] = ["e_power_function", "b_power_function"].map((key) => powerOf(input, key, spacing));
  const mesh = Math.max(4, 2 ** Math.ceil(Math.log2(cells))), seed = seedAt(input, input.find("int", "index"));
  return shearField({
    ePower,
    bPower,
    size: cells * spacing,
    mesh,
    center: [x, y],
    wrap: true,
    seed,
    onWarning: input.job.warn,
  });
}

function powerOf(input: Place, key: string, spacing: number): ((ell: number) => number) | undefined {
  if (!input.has(key)) return undefined;
  const { at } = curveOf(input, key, "k", true), unit = angleUnitAt(input);
  const isDelta2 = input.find("bool", "delta2"), limit = Math.PI / (spacing * ARCSEC);
  return (ell) => ell >= limit ? 0 : at(ell * unit) * (isDelta2 ? 2 * Math.PI / ell ** 2 : unit ** 2);
}

/** The key `units` in radians. By default it is the arcsec. */
export function angleUnitAt(owner: Place, key = "units"): number {
  const unit = angleUnit(owner.find("str", key) ?? "arcsec");
  if (unit === undefined) throw owner.at(key).error("the choices are radians, degrees, hours, arcmin, arcsec");
  return unit;
}
