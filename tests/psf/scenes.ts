/** Sums of Gaussians, which shear and convolve in closed form. Each is { flux, xx, xy, yy, x?, y? } in pixels. */

/** Elliptical, with wings of another shape. */
export const PSF = [{ flux: 0.75, xx: 2.1, xy: 0.1, yy: 1.9 }, { flux: 0.25, xx: 7, xy: -0.3, yy: 7.5 }];

/** `x` and `y` count from the middle of the image. */
export function imageOf(parts, width, height = width) {
  const data = new Float64Array(width * height);
  for (const { flux, xx, xy, yy, x = 0, y = 0 } of parts) {
    const det = xx * yy - xy * xy;
    for (let i = 0; i < data.length; i++) {
      const dx = i % width - (width - 1) / 2 - x, dy = Math.floor(i / width) - (height - 1) / 2 - y;
      const squared = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / det;
      data[i] += flux * Math.exp(-squared / 2) / (2 * Math.PI * Math.sqrt(det));
    }
  }
  return { data, width, height };
}

export function sheared(parts, g1, g2) {
  const [a, b, d] = [1 + g1, g2, 1 - g1].map((value) => value / Math.sqrt(1 - g1 * g1 - g2 * g2));
  return parts.map(({ flux, xx, xy, yy }) => ({
    flux,
    xx: a * a * xx + 2 * a * b * xy + b * b * yy,
    xy: a * b * xx + (a * d + b * b) * xy + b * d * yy,
    yy: b * b * xx + 2 * b * d * xy + d * d * yy,
  }));
}

/** More peaked than a Gaussian, like a disk. */
export function shearedDisk(size, g, angle) {
  const round = [[0.15, 0.25], [0.5, 1], [0.35, 3]].map(([flux, v]) => ({
    flux,
    xx: v * size ** 2,
    xy: 0,
    yy: v * size ** 2,
  }));
  return sheared(round, g * Math.cos(2 * angle), g * Math.sin(2 * angle));
}

export function blurred(parts, psf) {
  return parts.flatMap((a) =>
    psf.map((b) => ({ flux: a.flux * b.flux, xx: a.xx + b.xx, xy: a.xy + b.xy, yy: a.yy + b.yy }))
  );
}

export function withNoise(image, sigma, random) {
  return { ...image, data: image.data.map((value) => value + sigma * random.normal()) };
}
