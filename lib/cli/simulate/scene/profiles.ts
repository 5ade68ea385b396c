/** From `gal`, `psf` and their items to profiles. */
import { sum } from "../../../core/mod.ts";
import * as sim from "../../../sim/mod.ts";
import { degreesAt, indexOf, type Place, reused } from "../language/mod.ts";
import { type ProfileType, SIMPLE_TYPES } from "./profile_types.ts";

/** Thrown where the config leaves an object out. */
export class Skipped {}

type Transformation = (profile: sim.Profile, owner: Place, key: string) => sim.Profile;

const dilated: Transformation = (profile, owner, key) => sim.dilate(profile, owner.get("float", key));
const sheared: Transformation = (profile, owner, key) => sim.shear(profile, owner.get("shear", key));
const rotated: Transformation = (profile, owner, key) => sim.rotate(profile, degreesAt(owner, key));
const magnified: Transformation = (profile, owner, key) => sim.magnify(profile, owner.get("float", key));

/** In the order in which they act, whatever their order in the config. */
const TRANSFORMATIONS: Record<string, Transformation> = {
  dilate: dilated,
  dilation: dilated,
  ellip: sheared,
  rotate: rotated,
  rotation: rotated,
  scale_flux: (profile, owner, key) => sim.scaleFlux(profile, owner.get("float", key)),
  lens(profile, owner, key) {
    const lens = owner.at(key).allow("shear", "mu");
    return magnified(sheared(profile, lens, "shear"), lens, "mu");
  },
  shear: sheared,
  magnify: magnified,
  magnification: magnified,
  shift: (profile, owner, key) => sim.shift(profile, owner.get("position", key)),
};

export const TRANSFORMATION_KEYS: readonly string[] = Object.keys(TRANSFORMATIONS);

const SUM: ProfileType = { keys: ["items"], make: summed };
const CONVOLUTION: ProfileType = {
  keys: ["items"],
  make: (place) => sim.convolve(...place.at("items").items().map(profileAt)),
};

const TYPES: Record<string, ProfileType> = {
  ...SIMPLE_TYPES,
  Sum: SUM,
  Add: SUM,
  Convolution: CONVOLUTION,
  Convolve: CONVOLUTION,
  List: {
    keys: ["items", "index"],
    make(place) {
      const items = place.at("items").items();
      place.moment.enclosing("file_num").once(`checked ${place.path}`, () => checkItems(place));
      return profileAt(items[indexOf(place, items.length)]);
    },
  },
};

export function profileAt(given: Place): sim.Profile {
  const place = reused(given);
  return transformed(untransformed(place), place);
}

export function transformed(profile: sim.Profile, owner: Place): sim.Profile {
  return TRANSFORMATION_KEYS.filter((key) => owner.has(key)).reduce(
    (before, key) => owner.at(key).blaming(() => TRANSFORMATIONS[key](before, owner, key)),
    profile,
  );
}

function untransformed(place: Place): sim.Profile {
  return place.moment.once(`profile ${place.path}`, () => {
    const type = checkedType(place);
    place.needless(["gsparams"], "the accuracy is fixed, and maximum_fft_size belongs in stamp.gsparams");
    if (place.find("bool", "skip")) throw new Skipped();
    return place.blaming(() => {
      const profile = type.make(place, resolvedRadius(place)), flux = place.find("float", "flux");
      return flux === undefined ? profile : sim.withFlux(profile, flux);
    });
  });
}

function checkedType(place: Place): ProfileType {
  const type = place.typed(TYPES);
  place.allow(
    "type",
    ...type.keys,
    "flux",
    ...TRANSFORMATION_KEYS,
    "skip",
    "repeat",
    "gsparams",
    ...roleKeys(place, type),
  );
  return type;
}

/** Checks the items that may never be chosen too. */
function checkItems(place: Place): void {
  for (const item of place.at("items").items()) if (checkedType(item).keys.includes("items")) checkItems(item);
}

function roleKeys(place: Place, { keys }: ProfileType): string[] {
  const isMain = place.path === (place.section("gal").exists ? "gal" : "psf");
  return [
    ...isMain ? ["signal_to_noise"] : [],
    ...place.path === "gal" ? ["redshift"] : [],
    ...place.path.startsWith("gal") && keys.includes("half_light_radius") ? ["resolution"] : [],
  ];
}

/** `resolution` compares with the PSF as it is before its own transformations. */
function resolvedRadius(place: Place): number | undefined {
  const resolution = place.find("float", "resolution"), psf = place.section("psf");
  if (resolution === undefined) return undefined;
  if (!psf.exists) throw place.at("resolution").error("it needs a psf");
  return resolution * place.at("resolution").blaming(() => sim.halfLightRadiusOf(untransformed(reused(psf))));
}

/** If only the last item has no flux, it gets what the others leave of 1. */
function summed(place: Place): sim.Profile {
  const items = place.at("items").items(), profiles = items.map(profileAt);
  const fluxes = items.map((item) => reused(item).find("float", "flux"));
  if (items.length > 1 && fluxes.indexOf(undefined) === items.length - 1) {
    const others = fluxes.slice(0, -1) as number[], rest = 1 - sum(others);
    if (rest < 0) place.job.warn(`${place.path}: the fluxes add up to more than 1, so the last item's is negative`);
    if (others.some((flux) => flux !== 0)) profiles.push(sim.withFlux(profiles.pop()!, rest));
  }
  const lit = profiles.filter(({ flux }) => flux !== 0);
  return sim.add(...lit.length > 0 ? lit : profiles);
}
