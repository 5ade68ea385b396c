import assert from "node:assert/strict";
import { checkWcs, fromSky, jacobianAt, planeToSky, skyToPlane, toImage, toSky, toWorld } from "../../lib/core/mod.ts";
import type { TanWcs, Wcs } from "../../lib/core/mod.ts";

function near(actual: readonly number[], expected: readonly number[], tolerance: number): void {
  assert.ok(expected.every((value, i) => Math.abs(actual[i] - value) <= tolerance), `${actual} is not ${expected}`);
}

const TAN: TanWcs = { type: "tan", jacobian: [0.02, 0.26, -0.25, 0.01], origin: [900, -4000], ra: 359.9, dec: -75 };
const SYSTEMS: Wcs[] = [
  { type: "affine", jacobian: [0.2, 0.03, -0.01, -0.3], origin: { x: 4, y: 5 }, worldOrigin: [10, -20] },
  { type: "function", toWorld: (x, y) => [0.2 * x + 1e-8 * x ** 3, 0.3 * y + 1e-5 * x * y] },
  TAN,
  { ...TAN, sip: { a: [[0, 0, 2e-6], [0, 1e-6], [-3e-6]], b: [[0, 0, 0, 1e-10], [], [2e-6]] } },
  { ...TAN, tpv: { pv1: [1e-3, 1.01, 0.002, 1e-3, 0.01, 0, 0.02, -0.01], pv2: [0, 0.99, 0, 0, 0.02] } },
];

Deno.test("toImage undoes toWorld", () => {
  for (const wcs of SYSTEMS) {
    for (const [x, y] of [[0, 0], [2048.5, 17], [-300, 4096]]) {
      near(toImage(checkWcs("wcs", wcs), ...toWorld(wcs, x, y)), [x, y], 1e-8);
      if (wcs.type === "tan") near(fromSky(wcs, ...toSky(wcs, x, y)), [x, y], 1e-7);
    }
  }
});

Deno.test("each kind of term has its place", () => {
  near(toWorld(SYSTEMS[0], 5, 7), [10.26, -20.61], 1e-14);
  const unit: TanWcs = { type: "tan", jacobian: [-3600, 0, 0, 3600], ra: 0, dec: 0 };
  near(toWorld({ ...unit, sip: { a: [[], [0, 0, 1]], b: [[], [], [1]] } }, 2, 3), [-3600 * 20, 3600 * 7], 0);
  const only = (term: number) => Array.from({ length: 40 }, (_, i) => Number(i === term));
  const terms = [[0, 1, 1], [2, 4, 3], [3, 5, 5], [8, 36, 48], [11, 125, 125], [17, 243, 1024], [39, 5 ** 7, 5 ** 7]];
  for (const [term, east, north] of terms) {
    near(toWorld({ ...unit, tpv: { pv1: only(term), pv2: only(term) } }, 3, 4), [-3600 * east, 3600 * north], 1e-6);
  }
});

Deno.test("the plane has u to the west and v to the north, at the tangent of the angle", () => {
  const radian = 180 * 3600 / Math.PI;
  near(skyToPlane({ ra: 10, dec: 0 }, 55, 0), [-radian, 0], 1e-9);
  near(skyToPlane({ ra: 10, dec: 60 }, 190, 75), [0, radian], 1e-9);
  near(planeToSky({ ra: 10, dec: 0 }, radian, 0), [325, 0], 1e-12);
  assert.throws(() => skyToPlane({ ra: 10, dec: 0 }, 101, 0), /not within 90 degrees/);
});

Deno.test("the Jacobian of a tangent plane is that about the pixel's own place on the sky", () => {
  for (const wcs of SYSTEMS.slice(2)) {
    const [ra, dec] = toSky(wcs, 5000, 3000);
    const step = (dx: number, dy: number) => skyToPlane({ ra, dec }, ...toSky(wcs, 5000 + dx, 3000 + dy));
    const [right, left, up, down] = [step(0.5, 0), step(-0.5, 0), step(0, 0.5), step(0, -0.5)];
    near(jacobianAt(wcs, 5000, 3000), [right[0] - left[0], up[0] - down[0], right[1] - left[1], up[1] - down[1]], 1e-9);
  }
  near(jacobianAt(SYSTEMS[1], 100, 200), [0.2003, 0, 0.002, 0.301], 1e-9);
});

Deno.test("what is no coordinate system is refused", () => {
  const cases: [unknown, RegExp][] = [
    [undefined, /type of wcs must be/],
    [{ type: "affine", jacobian: [1, 2, 2, 4] }, /no area/],
    [{ type: "affine", jacobian: [1, 0, 1] }, /has 3 values/],
    [{ ...TAN, worldOrigin: [1, 1] }, /unknown key "worldOrigin"/],
    [{ ...TAN, dec: 91 }, /dec of wcs/],
    [{ ...TAN, sip: { a: [[NaN]], b: [] } }, /sip.a\[0\]/],
    [{ ...TAN, tpv: { pv1: [0, 1] } }, /tpv.pv2/],
    [{ type: "function" }, /toWorld of wcs/],
    [{ type: "unsupported", reason: "it is ZPN" }, /cannot be used: it is ZPN/],
  ];
  for (const [wcs, message] of cases) assert.throws(() => checkWcs("wcs", wcs), message);
  assert.throws(() => toSky(SYSTEMS[0], 1, 1), /"tan"/);
  assert.throws(() => toImage({ type: "function", toWorld: (x, y) => [x * x, y] }, -1, 0), /no pixel/);
});
