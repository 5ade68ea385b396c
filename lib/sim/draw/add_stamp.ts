import { checkImage, type Image, originOf, wholeNumber } from "../../core/mod.ts";

/**
 * Adds a stamp to an image in place, where their origins make them overlap.
 *
 * @example
 * ```ts
 * import { addStamp, draw, gaussian } from "@twopoint/twopoint/sim";
 *
 * const field = { data: new Float64Array(200 * 100), width: 200, height: 100, scale: 0.2 };
 * addStamp(field, draw(gaussian({ sigma: 0.5, flux: 30 }), { scale: 0.2, center: [120.3, 40.8] }));
 * field.data.reduce((sum, flux) => sum + flux); // 30.00
 * ```
 */
export function addStamp(image: Image<Float64Array | Float32Array>, stamp: Image): void {
  const [left, bottom] = originOf(checkImage("image", image)), [x, y] = originOf(checkImage("stamp", stamp));
  if (!(image.data instanceof Float64Array || image.data instanceof Float32Array)) {
    throw new TypeError("the data of image must be a Float64Array or a Float32Array, so that no flux is rounded away");
  }
  const [dx, dy] = [x - left, y - bottom].map((gap) =>
    wholeNumber("the gap between the origins", Math.abs(gap), 0) * Math.sign(gap)
  );
  for (let row = Math.max(0, -dy); row < Math.min(stamp.height, image.height - dy); row++) {
    for (let column = Math.max(0, -dx); column < Math.min(stamp.width, image.width - dx); column++) {
      image.data[(row + dy) * image.width + column + dx] += stamp.data[row * stamp.width + column];
    }
  }
}
