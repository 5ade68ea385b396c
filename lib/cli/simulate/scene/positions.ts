/** The variables that say where an image or an object lies. */
import { fromSky, jacobianAt, RADIANS, skyToPlane, toImage, toSky, toWorld, type Wcs } from "../../../core/mod.ts";
import type { Moment, Place, Position, SkyPosition } from "../language/mod.ts";

export function defineFrame(moment: Moment, wcs: Wcs): void {
  const center = moment.variable("image_center") as Position, world = worldAt(wcs, center);
  const [a, b, c, d] = jacobianAt(wcs, center.x, center.y), isSquare = wcs.type === "affine" && a === d && !b && !c;
  moment.define({
    world_center: world,
    uv_center: "ra" in world ? { x: 0, y: 0 } : world,
    pixel_scale: isSquare ? a : undefined,
    longest_pixel_side: (Math.hypot(a + d, c - b) + Math.hypot(a - d, c + b)) / 2,
  });
}

/** The pixel of a `world_pos`, which is on the sky if the image is. */
export function pixelOf(worldPos: Place, wcs: Wcs): Position {
  const [x, y] = worldPos.blaming(() => {
    if (wcs.type === "tan") return fromSky(wcs, ...inDegrees(worldPos.read("sky")));
    const { x: u, y: v } = worldPos.read("position");
    return toImage(wcs, u, v);
  });
  return { x, y };
}

export function definePosition(moment: Moment, wcs: Wcs, position: Position): void {
  const world = worldAt(wcs, position);
  moment.define({ image_pos: position, world_pos: world, uv_pos: world });
  if (!("ra" in world)) return;
  const [ra, dec] = inDegrees(moment.variable("world_center") as SkyPosition);
  const [x, y] = skyToPlane({ ra, dec }, ...inDegrees(world));
  moment.define({ sky_pos: world, uv_pos: { x, y } });
}

function worldAt(wcs: Wcs, { x, y }: Position): Position | SkyPosition {
  const [first, second] = wcs.type === "tan" ? toSky(wcs, x, y) : toWorld(wcs, x, y);
  return wcs.type === "tan"
    ? { ra: { rad: first * RADIANS }, dec: { rad: second * RADIANS } }
    : { x: first, y: second };
}

function inDegrees({ ra, dec }: SkyPosition): [ra: number, dec: number] {
  return [ra.rad / RADIANS, dec.rad / RADIANS];
}
