/** From `image.wcs` and `image.pixel_scale` to a coordinate system. */
import { checkWcs, type Jacobian, RADIANS, toWorld, type Wcs } from "../../../core/mod.ts";
import { readImageHeader } from "../../../io/mod.ts";
import { angleUnitAt, degreesAt, functionAt, pathIn, type Place, type Position } from "../language/mod.ts";

interface WcsType {
  keys: readonly string[];
  make(place: Place): Wcs;
}

const SLOPES = ["dudx", "dudy", "dvdx", "dvdy"];

const SCALED = linear(["scale"], (place) => [scaleAt(place), 0, 0, scaleAt(place)]);
const SHEARED = linear(["scale", "shear"], (place) => {
  // The shear is that of a circle on the sky as the image shows it, so the way to the sky undoes it.
  const { g1, g2 } = place.get("shear", "shear"), unit = scaleAt(place) / Math.sqrt(1 - g1 * g1 - g2 * g2);
  return [unit * (1 - g1), -unit * g2, -unit * g2, unit * (1 + g1)];
});
const AFFINE = linear(SLOPES, (place) => slopesAt(place, 1));

const TYPES: Record<string, WcsType> = {
  PixelScale: SCALED,
  Offset: SCALED,
  Shear: SHEARED,
  OffsetShear: SHEARED,
  Jacobian: AFFINE,
  Affine: AFFINE,
  UVFunction: { keys: ["ufunc", "vfunc", "xfunc", "yfunc", "origin", "world_origin"], make: fromFunctions },
  Tan: { keys: [...SLOPES, "ra", "dec", "units", "origin"], make: tangent },
  Fits: { keys: ["file_name", "dir", "hdu"], make: fromHeader },
};

export function wcsOfImage(image: Place): Wcs {
  const place = image.at("wcs"), type = place.typed(TYPES, "PixelScale");
  place.allow("type", ...type.keys);
  if (!type.keys.includes("scale") || place.has("scale")) image.needless(["pixel_scale"], "image.wcs sets the scale");
  return place.blaming(() => checkWcs("the wcs", type.make(place)));
}

function linear(keys: string[], jacobian: (place: Place) => Jacobian): WcsType {
  return {
    keys: [...keys, "origin", "world_origin"],
    make: (place) => ({
      type: "affine",
      jacobian: jacobian(place),
      origin: originAt(place),
      worldOrigin: place.find("position", "world_origin"),
    }),
  };
}

function scaleAt(place: Place): number {
  const given = place.has("scale") ? place.at("scale") : place.parent!.at("pixel_scale");
  const scale = given.exists ? given.read("float") : 1;
  if (scale <= 0) throw given.error(`it must be above 0, but is ${scale}`);
  return scale;
}

function slopesAt(place: Place, unit: number): Jacobian {
  const [dudx, dudy, dvdx, dvdy] = SLOPES.map((key) => unit * place.get("float", key));
  return [dudx, dudy, dvdx, dvdy];
}

function originAt(place: Place): Position {
  if (place.at("origin").tree === "center") return place.moment.variable("image_center") as Position;
  return place.find("position", "origin") ?? { x: 0, y: 0 };
}

function fromFunctions(place: Place): Wcs {
  place.needless(["xfunc", "yfunc"], "the inverse of ufunc and vfunc is found numerically");
  const [u, v] = ["ufunc", "vfunc"].map((key) => functionAt(place.at(key), ["x", "y"]).at);
  const from = originAt(place), to = place.find("position", "world_origin") ?? { x: 0, y: 0 };
  return { type: "function", toWorld: (x, y) => [to.x + u(x - from.x, y - from.y), to.y + v(x - from.x, y - from.y)] };
}

function tangent(place: Place): Wcs {
  const jacobian = slopesAt(place, angleUnitAt(place) * 3600 / RADIANS);
  return { type: "tan", jacobian, origin: originAt(place), ra: degreesAt(place, "ra"), dec: degreesAt(place, "dec") };
}

function fromHeader(place: Place): Wcs {
  const path = pathIn(place.find("str", "dir"), place.get("str", "file_name"));
  const hdu = place.find("any", "hdu") as number | string | undefined;
  const { scale, wcs } = place.job.files.get(path, `header ${hdu}`, () => readImageHeader(path, { hdu }));
  place.job.dataReads++;
  if (scale !== undefined) return { type: "affine", jacobian: [scale, 0, 0, scale] };
  if (wcs === undefined) throw new RangeError(`${path} has no WCS`);
  // This refuses one that cannot be evaluated.
  toWorld(wcs, 1, 1);
  return wcs;
}
