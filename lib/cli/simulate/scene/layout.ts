/** The section `image`: how large an image is, and where its objects go. */
import { type Wcs, xyOf } from "../../../core/mod.ts";
import { type DrawOptions, type Profile, stampSize } from "../../../sim/mod.ts";
import { catalogOf, inputsOf, type Place, type Position, randomAt } from "../language/mod.ts";
import { defineFrame } from "./positions.ts";
import { wcsOfImage } from "./wcs.ts";

export type Size = readonly [width: number, height: number];

interface Arrangement {
  /** Without it, the image is its one stamp. */
  size?: Size;
  stampSize?: Size;
  /** Whether each stamp gets its noise, and what lies between them none. */
  hasNoiseInStamps: boolean;
  /** Where an object goes if the config does not say. `image` is at the object's moment. */
  positionOf?(index: number, image: Place): Position;
}

export interface Layout extends Arrangement {
  /** The number of the first pixel along both axes. */
  origin: number;
  wcs: Wcs;
  Pixels: Float32ArrayConstructor | Float64ArrayConstructor;
}

interface ImageType {
  keys: readonly string[];
  count(image: Place): number;
  arrange(image: Place, origin: number, forced?: Size): Arrangement;
}

/** They may stand in `image` or in `stamp`. */
export const DRAWING_KEYS = [
  "draw_method",
  "offset",
  "n_photons",
  "poisson_flux",
  "max_extra_noise",
  "gsparams",
  "retry_failures",
];

const COMMON_KEYS = [
  "pixel_scale",
  "wcs",
  "noise",
  "sky_level",
  "sky_level_pixel",
  "random_seed",
  "index_convention",
  "dtype",
  "nproc",
  "obj_rng",
];
const SIZES = ["size", "xsize", "ysize"], STAMP_SIZES = SIZES.map((key) => `stamp_${key}`);
const POSITIONS = ["image_pos", "world_pos"];
const MOST_PIXELS = 2 ** 28, MOST_OBJECTS = 1e8;

const TYPES: Record<string, ImageType> = {
  Single: {
    keys: [...SIZES, ...POSITIONS],
    count: () => 1,
    arrange(image, _, forced) {
      const size = sizeAt(image) ?? forced;
      return { size, stampSize: size, hasNoiseInStamps: true };
    },
  },
  Tiled: {
    keys: ["nx_tiles", "ny_tiles", ...STAMP_SIZES, "border", "xborder", "yborder", "order"],
    count: (image) => tilesOf(image)[0] * tilesOf(image)[1],
    arrange: tiled,
  },
  Scattered: {
    keys: [...SIZES, "nobjects", ...STAMP_SIZES, ...POSITIONS],
    count: (image) =>
      image.bounded("int", "nobjects", 0, MOST_OBJECTS) ?? catalogRows(image) ?? image.get("int", "nobjects"),
    arrange: scattered,
  },
};

export function objectCount(image: Place): number {
  return typeOf(image).count(image);
}

export function isSingle(image: Place): boolean {
  return typeOf(image) === TYPES.Single;
}

/** The length of the first catalog, which is the number of objects if nothing else says. */
export function catalogRows(place: Place): number | undefined {
  const [first] = inputsOf(place, "catalog");
  return first && catalogOf(first).table.rowCount;
}

/** `forced` is the size of a cube's earlier planes. Defines the image's variables. */
export function layoutOf(image: Place, forced?: Size): Layout {
  image.needless(["nproc"], "--threads sets the number of threads");
  image.needless(["obj_rng"], "every value has its own random numbers");
  const origin = image.choice("index_convention", { 0: 0, c: 0, python: 0, 1: 1, fortran: 1, fits: 1 }) ?? 1;
  const arrangement = typeOf(image).arrange(image, origin, forced), [width, height] = arrangement.size ?? [0, 0];
  checkArea(image, [width, height]);
  image.moment.define({
    image_xsize: width,
    image_ysize: height,
    image_origin: { x: origin, y: origin },
    image_center: { x: origin + (width - 1) / 2, y: origin + (height - 1) / 2 },
    noise_in_stamps: arrangement.hasNoiseInStamps,
  });
  const wcs = wcsOfImage(image);
  image.at("wcs").blaming(() => defineFrame(image.moment, wcs));
  return { ...arrangement, origin, wcs, Pixels: pixelsOf(image) };
}

/** Whether the stamp of an object lies wholly beyond an image that it would only be added to. */
export function missesImage(
  { size, origin, hasNoiseInStamps }: Layout,
  profile: Profile,
  options: DrawOptions,
): boolean {
  if (hasNoiseInStamps || size === undefined || options.center === undefined) return false;
  return xyOf("center", options.center).some((center, axis) => {
    if (center >= origin && center <= origin + size[axis] - 1) return false;
    const side = [options.width, options.height][axis] ?? stampSize(profile, options);
    const first = Math.floor(center + 1 - side / 2) - origin;
    return first >= size[axis] || first + side <= 0;
  });
}

/** From `size`, or `xsize` with `ysize`, after a prefix. A side of 0 is left to be chosen, as in GalSim. */
export function sizeAt(place: Place, prefix = "", usual?: Size): Size | undefined {
  const [side, ownWidth, ownHeight] = SIZES.map((key) => place.bounded("int", prefix + key, 0) || undefined);
  const width = ownWidth ?? side ?? usual?.[0], height = ownHeight ?? side ?? usual?.[1];
  if (width !== undefined && height !== undefined) return checkArea(place, [width, height]);
  if (width !== height) throw place.error(`it needs both ${prefix}xsize and ${prefix}ysize, or ${prefix}size`);
}

function checkArea(place: Place, size: Size): Size {
  if (size[0] * size[1] <= MOST_PIXELS) return size;
  throw place.error(`it may have ${MOST_PIXELS} pixels, but is ${size.join(" x ")}`);
}

function typeOf(image: Place): ImageType {
  const type = image.typed(TYPES, "Single");
  image.allow("type", ...type.keys, ...COMMON_KEYS, ...DRAWING_KEYS);
  return type;
}

function pixelsOf(image: Place): Layout["Pixels"] {
  const spellings = ["", "np.", "numpy."].flatMap((
    module,
  ) => [[`${module}float32`, Float32Array], [`${module}float64`, Float64Array]]);
  return image.choice<Layout["Pixels"]>("dtype", { ...Object.fromEntries(spellings), float: Float64Array }) ??
    Float32Array;
}

function tilesOf(image: Place): number[] {
  return ["nx_tiles", "ny_tiles"].map((key) =>
    image.bounded("int", key, 1, Math.sqrt(MOST_OBJECTS)) ?? image.get("int", key)
  );
}

function tiled(image: Place, origin: number): Arrangement {
  const stampSize = sizeAt(image, "stamp_"), [across, up] = tilesOf(image);
  if (stampSize === undefined) throw image.error("it needs stamp_size");
  const borderOf = (key: string, axis: number): number | undefined => image.bounded("int", key, 1 - stampSize[axis]);
  const borders = ["xborder", "yborder"].map((key, axis) => borderOf(key, axis) ?? borderOf("border", axis) ?? 0);
  const [dx, dy] = borders.map((border, axis) => border + stampSize[axis]);
  const size = checkArea(image, [across * dx - borders[0], up * dy - borders[1]]), tileOf = orderOf(image, across, up);
  image.moment.define({ grid_xsize: dx, grid_ysize: dy });
  return {
    size,
    stampSize,
    hasNoiseInStamps: Math.min(...borders) >= 0,
    positionOf: (index) => ({
      x: origin + (stampSize[0] - 1) / 2 + dx * (tileOf(index) % across),
      y: origin + (stampSize[1] - 1) / 2 + dy * Math.floor(tileOf(index) / across),
    }),
  };
}

/** From an object's number to that of its tile, counted along the rows. */
function orderOf(image: Place, across: number, up: number): (index: number) => number {
  const order = image.choice("order", {
    row: "row",
    rows: "row",
    col: "col",
    column: "col",
    columns: "col",
    rand: "random",
    random: "random",
  });
  if (order !== "random") {
    return order === "col" ? (index) => index % up * across + Math.floor(index / up) : (index) => index;
  }
  const random = randomAt(image.at("order")), tiles = new Uint32Array(across * up);
  for (let i = 0; i < tiles.length; i++) {
    const other = random.below(i + 1);
    tiles[i] = tiles[other];
    tiles[other] = i;
  }
  return (index) => tiles[index];
}

function scattered(image: Place, origin: number): Arrangement {
  const size = sizeAt(image);
  if (size === undefined) throw image.error("it needs size");
  return {
    size,
    hasNoiseInStamps: false,
    positionOf(_, now) {
      const random = randomAt(now.at("image_pos")), [x, y] = size.map((side) => origin + (side - 1) * random.uniform());
      return { x, y };
    },
  };
}
