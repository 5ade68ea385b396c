/** Light that is made of other light. */
import { type Jacobian, product, sum } from "../../core/mod.ts";
import { determinant, inverse, stretches } from "../profiles/transform.ts";
import { indexAbove, type Light, type Line, multiplyAt, type Source } from "./light.ts";

/** Takes the light at x to `jacobian` x + `offset`, and multiplies its flux by `ratio`. */
export function mappedLight(light: Light, jacobian: Jacobian, [dx, dy]: readonly number[], ratio: number): Light {
  const [a, b, c, d] = jacobian, [least, greatest] = stretches(jacobian), { brightness } = light;
  const [p, q, r, s] = inverse(jacobian), gain = ratio / Math.abs(determinant(jacobian));
  return {
    absoluteFlux: Math.abs(ratio) * light.absoluteFlux,
    core: greatest * light.core,
    reach: greatest * light.reach,
    displacement: greatest * light.displacement + Math.hypot(dx, dy),
    envelope: (k) => Math.abs(ratio) * light.envelope(least * k),
    multiply(line, values): void {
      const { kx, ky, dkx, dky, count } = line;
      light.multiply({
        kx: a * kx + c * ky,
        ky: b * kx + d * ky,
        dkx: a * dkx + c * dky,
        dky: b * dkx + d * dky,
        count,
      }, values);
      if (ratio !== 1 || dx !== 0 || dy !== 0) multiplyByWave(line, values, ratio, dx, dy);
    },
    brightness: brightness && ((x, y) => gain * brightness(p * (x - dx) + q * (y - dy), r * (x - dx) + s * (y - dy))),
    source(): Source {
      const shoot = light.source();
      return (random, photon) => {
        shoot(random, photon);
        const { x, y } = photon;
        photon.x = a * x + b * y + dx;
        photon.y = c * x + d * y + dy;
        photon.flux *= ratio;
      };
    },
  };
}

/** Multiplies by the transform of a point of this flux at (x, y). */
function multiplyByWave(
  { kx, ky, dkx, dky, count }: Line,
  values: Float64Array,
  flux: number,
  x: number,
  y: number,
): void {
  const start = -(kx * x + ky * y), step = -(dkx * x + dky * y), cos = Math.cos(step), sin = Math.sin(step);
  for (let i = 0, re = flux * Math.cos(start), im = flux * Math.sin(start); i < count; i++) {
    multiplyAt(values, i, re, im);
    const turned = re * cos - im * sin;
    im = re * sin + im * cos;
    re = turned;
  }
}

export function summedLight(parts: Light[]): Light {
  const most = (key: "core" | "reach" | "displacement"): number => Math.max(...parts.map((part) => part[key]));
  let given = new Float64Array(0), term = given;
  return {
    absoluteFlux: sum(parts.map((part) => part.absoluteFlux)),
    core: most("core"),
    reach: most("reach"),
    displacement: most("displacement"),
    envelope: (k) => parts.reduce((total, part) => total + part.envelope(k), 0),
    multiply(line, values): void {
      const length = 2 * line.count;
      if (given.length < length) [given, term] = [new Float64Array(values.length), new Float64Array(values.length)];
      given.set(values.subarray(0, length));
      values.fill(0, 0, length);
      for (const part of parts) {
        term.set(given);
        part.multiply(line, term);
        for (let i = 0; i < length; i++) values[i] += term[i];
      }
    },
    brightness: parts.every((part) => part.brightness)
      ? (x, y) => parts.reduce((total, part) => total + part.brightness!(x, y), 0)
      : undefined,
    source: () => mixedSource(parts),
  };
}

function mixedSource(parts: Light[]): Source {
  let total = 0;
  const sources = parts.map((part) => part.source()), totals = parts.map((part) => total += part.absoluteFlux);
  return (random, photon) => {
    if (total === 0) return sources[0](random, photon);
    const chosen = indexAbove(totals, random.uniform() * total);
    sources[chosen](random, photon);
    photon.flux *= total / parts[chosen].absoluteFlux;
  };
}

export function convolvedLight(parts: Light[]): Light {
  const reaches = parts.map((part) => part.reach), cores = parts.map((part) => part.core);
  return {
    absoluteFlux: product(parts.map((part) => part.absoluteFlux)),
    core: Math.hypot(...cores),
    // Gaussian wings add in quadrature. The cores allow for sharp edges, whose radii simply add.
    reach: Math.min(sum(reaches), Math.hypot(...reaches) + sum(cores) - Math.max(...cores)),
    displacement: sum(parts.map((part) => part.displacement)),
    envelope: (k) => parts.reduce((total, part) => total * part.envelope(k), 1),
    multiply: (line, values) => parts.forEach((part) => part.multiply(line, values)),
    source(): Source {
      const [first, ...others] = parts.map((part) => part.source()), kick = { x: 0, y: 0, flux: 0 };
      return (random, photon) => {
        first(random, photon);
        for (const shoot of others) {
          shoot(random, kick);
          photon.x += kick.x;
          photon.y += kick.y;
          photon.flux *= kick.flux;
        }
      };
    },
  };
}
