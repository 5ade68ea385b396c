/** The profiles that have no other profile in them. Each is made with the flux that it has by default. */
import { ARCSEC, centerOf, originOf } from "../../../core/mod.ts";
import { readImage } from "../../../io/mod.ts";
import * as sim from "../../../sim/mod.ts";
import { angleUnitAt, degreesAt, type Place, randomAt } from "../language/mod.ts";

export interface ProfileType {
  keys: readonly string[];
  /** `halfLightRadius` is the one that `resolution` asks for. */
  make(place: Place, halfLightRadius?: number): sim.Profile;
}

type Options = Record<string, unknown>;

/** In arcsec: far below anything that a pixel could show. */
const POINT_SIGMA = 1e-7;
const MOST_KNOTS = 10_000;

const SERSIC_SIZES = ["half_light_radius", "scale_radius"], TRUNCATION = ["trunc", "flux_untruncated"];
const APERTURE = ["lam", "obscuration", "scale_unit"];
const ABERRATIONS = ["tip", "tilt", "defocus", "astig1", "astig2", "coma1", "coma2", "trefoil1", "trefoil2", "spher"];
const PUPIL = [...ABERRATIONS, "aberrations", "annular_zernike", "nstruts", "strut_thick", "strut_angle"];
const SAMPLING = [
  "oversampling",
  "pad_factor",
  "suppress_warning",
  "calculate_stepk",
  "calculate_maxk",
  "k_interpolant",
];
const INTERPOLANTS = [
  "quintic",
  "cubic",
  "linear",
  "lanczos3",
  "lanczos4",
  "lanczos5",
  "lanczos7",
  "lanczos11",
] as const;

export const SIMPLE_TYPES: Record<string, ProfileType> = {
  Gaussian: simple(sim.gaussian, ["sigma", "fwhm", "half_light_radius"]),
  Exponential: simple(sim.exponential, SERSIC_SIZES),
  DeVaucouleurs: simple(sim.deVaucouleurs, SERSIC_SIZES, TRUNCATION),
  Sersic: simple(sim.sersic, SERSIC_SIZES, ["n", ...TRUNCATION]),
  InclinedExponential: simple(sim.inclinedExponential, SERSIC_SIZES, ["inclination", "scale_height", "scale_h_over_r"]),
  Moffat: simple(sim.moffat, ["fwhm", ...SERSIC_SIZES], ["beta", "trunc"]),
  Kolmogorov: simple(sim.kolmogorov, ["lam_over_r0", "fwhm", "half_light_radius", "r0", "r0_500"], [
    "lam",
    "scale_unit",
  ]),
  Airy: simple(sim.airy, ["lam_over_diam", "diam"], APERTURE),
  OpticalPSF: withSampling(simple(sim.opticalPsf, ["lam_over_diam", "diam"], [...APERTURE, ...PUPIL])),
  InterpolatedImage: withSampling({
    keys: ["image", "hdu", "scale", "x_interpolant", "normalization", "use_true_center"],
    make: fromImage,
  }),
  DeltaFunction: { keys: [], make: point },
  RandomKnots: { keys: ["npoints", "half_light_radius"], make: knots },
};

/** A profile whose keys are the library's options in another spelling. */
function simple(make: (options: never) => sim.Profile, sizes: string[], others: string[] = []): ProfileType {
  return {
    keys: [...sizes, ...others],
    make(place, halfLightRadius) {
      const size = place.exactlyOne(...sizes, ...sizes.includes("half_light_radius") ? ["resolution"] : []);
      const given = [size, ...others].filter((key) => place.has(key) && !["resolution", "scale_unit"].includes(key));
      const options: Options = Object.fromEntries(given.map((key) => [optionFor(key), optionAt(place, key)]));
      const profile = make({ halfLightRadius, ...options } as never);
      if (!place.has("lam")) place.needless(["scale_unit"], "it goes with lam");
      return place.has("lam") ? sim.dilate(profile, ARCSEC / angleUnitAt(place, "scale_unit")) : profile;
    },
  };
}

function optionFor(key: string): string {
  return key === "r0_500" ? "r0At500" : key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
}

function optionAt(place: Place, key: string): unknown {
  if (key === "strut_angle" || key === "inclination") return degreesAt(place, key);
  // A config's list starts at the defocus, which is Noll's term 4.
  if (key === "aberrations") return [0, 0, 0, 0, ...place.at(key).items().map((item) => item.read("float"))];
  return place.find(key === "flux_untruncated" || key === "annular_zernike" ? "bool" : "float", key);
}

function withSampling({ keys, make }: ProfileType): ProfileType {
  return {
    keys: [...keys, ...SAMPLING],
    make(place) {
      place.needless(SAMPLING, "the sampling is chosen automatically");
      return make(place);
    },
  };
}

function fromImage(place: Place): sim.Profile {
  const path = place.get("str", "image"), hdu = place.find("any", "hdu") as number | string | undefined;
  if (/\.bz2$/i.test(path)) throw place.at("image").error("bzip2 is not supported. Unpack the file with bunzip2");
  const { scale: ownScale, wcs, ...pixels } = place.job.files.get(path, `image ${hdu}`, () => readImage(path, { hdu }));
  const scale = place.find("float", "scale") ?? (wcs ? undefined : ownScale ?? 1);
  if (!place.has("scale") && !wcs && !ownScale) {
    place.job.warn(`${path} has no scale, so its pixels are taken as 1 arcsec`);
  }
  const [left, bottom] = originOf(pixels);
  const options = {
    interpolant: place.choice("x_interpolant", Object.fromEntries(INTERPOLANTS.map((name) => [name, name]))),
    normalization: place.choice(
      "normalization",
      { flux: "flux", f: "flux", sb: "sb", "surface brightness": "sb" } as const,
    ),
    center: place.find("bool", "use_true_center") === false
      ? [left + (pixels.width >> 1), bottom + (pixels.height >> 1)] as const
      : centerOf(pixels),
  };
  // One profile serves all objects, so that its transform is made once.
  return place.moment.enclosing("file_num").once(JSON.stringify([path, hdu, scale, options]), () => {
    place.job.dataReads++;
    return sim.interpolatedImage({ ...pixels, ...scale === undefined ? { wcs } : { scale } }, options);
  });
}

function point(): sim.Profile {
  return sim.gaussian({ sigma: POINT_SIGMA });
}

/** Points of equal flux, drawn from a Gaussian. */
function knots(place: Place, halfLightRadius?: number): sim.Profile {
  const count = place.bounded("int", "npoints", 1, MOST_KNOTS) ?? place.get("int", "npoints"), random = randomAt(place);
  place.exactlyOne("half_light_radius", "resolution");
  const sigma = (halfLightRadius ?? place.bounded("float", "half_light_radius", 0)!) / Math.sqrt(2 * Math.LN2);
  const knot = (): sim.Profile => sim.shift(point(), [sigma * random.normal(), sigma * random.normal()]);
  return sim.withFlux(sim.add(...Array.from({ length: count }, knot)), 1);
}
