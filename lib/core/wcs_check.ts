import { finiteNumber, quote } from "./checks.ts";
import { xyOf } from "./image.ts";
import { isList } from "./is_list.ts";
import type { FunctionWcs, Jacobian, TanWcs, Wcs } from "./wcs.ts";
import { MAX_TPV_TERMS } from "./wcs_distortion.ts";

const KEYS = {
  affine: ["type", "jacobian", "origin", "worldOrigin"],
  tan: ["type", "jacobian", "origin", "ra", "dec", "sip", "tpv"],
  function: ["type", "toWorld", "toImage"],
};

/** Refuses anything that is not a coordinate system. `name` is what errors call it. */
export function checkWcs(name: string, given: unknown): Wcs {
  const wcs = (given ?? {}) as Wcs;
  if (wcs.type === "unsupported") throw new RangeError(`${name} cannot be used: ${wcs.reason}`);
  if (!Object.hasOwn(KEYS, wcs.type)) {
    throw new TypeError(`type of ${name} must be "affine", "tan" or "function", but is ${quote(wcs.type)}`);
  }
  const keys = KEYS[wcs.type];
  const stray = Object.keys(wcs).find((key) => !keys.includes(key));
  if (stray) throw new TypeError(`${name} has the unknown key ${quote(stray)}; its keys are ${keys.join(", ")}`);
  if (wcs.type === "function") return checkFunctions(name, wcs);
  checkJacobian(`jacobian of ${name}`, wcs.jacobian);
  if (wcs.origin !== undefined) xyOf(`origin of ${name}`, wcs.origin);
  if (wcs.type === "tan") return checkTangentPlane(name, wcs);
  if (wcs.worldOrigin !== undefined) xyOf(`worldOrigin of ${name}`, wcs.worldOrigin);
  return wcs;
}

function checkFunctions(name: string, wcs: FunctionWcs): Wcs {
  for (const key of wcs.toImage === undefined ? ["toWorld"] as const : ["toWorld", "toImage"] as const) {
    if (typeof wcs[key] !== "function") {
      throw new TypeError(`${key} of ${name} must be a function, but is ${quote(wcs[key])}`);
    }
  }
  return wcs;
}

function checkJacobian(name: string, jacobian: Jacobian): void {
  if (countNumbers(name, jacobian) !== 4) {
    throw new TypeError(`${name} must be [dudx, dudy, dvdx, dvdy], but has ${jacobian.length} values`);
  }
  const [a, b, c, d] = jacobian;
  if (a * d === b * c) throw new RangeError(`${name} is [${jacobian.join(", ")}], which gives a pixel no area`);
}

function checkTangentPlane(name: string, wcs: TanWcs): Wcs {
  finiteNumber(`ra of ${name}`, wcs.ra);
  if (Math.abs(finiteNumber(`dec of ${name}`, wcs.dec)) > 90) {
    throw new RangeError(`dec of ${name} must be from -90 to 90 degrees, but is ${wcs.dec}`);
  }
  for (const key of wcs.sip === undefined ? [] : ["a", "b"] as const) {
    const rows = wcs.sip?.[key];
    if (!Array.isArray(rows)) throw new TypeError(`sip.${key} of ${name} must be rows of numbers, not ${quote(rows)}`);
    for (const [p, row] of rows.entries()) countNumbers(`sip.${key}[${p}] of ${name}`, row);
  }
  for (const key of wcs.tpv === undefined ? [] : ["pv1", "pv2"] as const) {
    const count = countNumbers(`tpv.${key} of ${name}`, wcs.tpv?.[key]);
    if (count < 2 || count > MAX_TPV_TERMS) {
      throw new RangeError(`tpv.${key} of ${name} must have 2 to ${MAX_TPV_TERMS} terms, but has ${count}`);
    }
  }
  return wcs;
}

function countNumbers(name: string, list: unknown): number {
  if (!isList(list)) throw new TypeError(`${name} must be a list of numbers, but is ${quote(list)}`);
  for (let i = 0; i < list.length; i++) finiteNumber(`value ${i} of ${name}`, list[i]);
  return list.length;
}
