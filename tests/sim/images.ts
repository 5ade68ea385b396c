import { assertWithin } from "../assert_close.ts";

/** Asserts that two images differ nowhere by more than a share of the expected peak. */
export function assertSameImage(label, { data }, expected, share) {
  const peak = expected.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  assertWithin(label, data, expected.data, () => share * peak);
}

/** The flux, centroid and central second moments of an image, in arcsec from its middle. */
export function momentsOf({ data, width, height, scale }) {
  const total = (f) =>
    data.reduce(
      (sum, value, i) =>
        sum + value * f(scale * (i % width - (width - 1) / 2), scale * (Math.floor(i / width) - (height - 1) / 2)),
      0,
    );
  const flux = total(() => 1), x = total((u) => u) / flux, y = total((_, v) => v) / flux;
  const second = [(u) => (u - x) ** 2, (u, v) => (u - x) * (v - y), (_, v) => (v - y) ** 2];
  return [flux, x, y, ...second.map((f) => total(f) / flux)];
}
