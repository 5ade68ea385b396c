/**
 * The proxies that stand for a node's points. Those of a leaf are its points. Any other node has those of its children,
 * merged in pairs, so each proxy stands for a run of records.
 *
 * A weighted field f of spin s is held as the vector whose components are those of f^(1/s). A vector needs no frame, so
 * nothing special happens at a pole.
 */
import { Geometry, LEAF_SIZE, PROXY_BYTES, PROXY_HEAD_BYTES } from "./abi.ts";
import { greater, square } from "./bounds.ts";
import { Fields } from "./field_job.ts";
import { Job } from "./job.ts";
import type { Node } from "./node.ts";
import { distanceOf, keyOf, weightOf } from "./point.ts";

/**
 * Proxies of at most this many points are judged by their rms offset along one direction, and larger ones by their radius. The small ones
 * take most of the time, and are so many that their errors average out.
 */
const FEW_POINTS: u32 = 8;

@unmanaged
export class Proxy {
  /** The keys of its centre. */
  x: f64;
  y: f64;
  z: f64;
  distance: f64;
  count: f64;
  weight: f64;
  /** The field's vector. A field without spin has its weighted value in the first. */
  fieldX: f64;
  fieldY: f64;
  fieldZ: f64;
}

@unmanaged
export class Block {
  /** How far points lie from their proxies: in the first three keys, and in distance. */
  radius: f64;
  depth: f64;
  /** The same as one length, in the manner of `Node.size`. */
  spread: f64;
  count: u32;

  // @inline
  static of(node: Node): Block {
    return changetype<Block>(node.block);
  }

  // @inline
  at(index: u32): Proxy {
    return changetype<Proxy>(changetype<usize>(this) + PROXY_HEAD_BYTES + index * PROXY_BYTES);
  }
}

/** The frame at hand: the directions of a field's first and second component. */
let firstX: f64, firstY: f64, secondX: f64, secondY: f64, secondZ: f64;

/** The field that is being added up in that frame. */
let real: f64, imaginary: f64;

// @inline
export function hasSmallProxies(node: Node): bool {
  return node.count <= FEW_POINTS * LEAF_SIZE;
}

export function writeProxies(leaf: Node): void {
  const block = Block.of(leaf);
  block.radius = block.depth = block.spread = 0;
  block.count = leaf.count;
  for (let i: u32 = 0; i < leaf.count; i++) {
    const point = leaf.point(i), proxy = block.at(i), components = point + Job.recordBytes - 16;
    proxy.x = keyOf(point, 0);
    proxy.y = keyOf(point, 1);
    proxy.z = keyOf(point, 2);
    proxy.distance = Job.onSky ? distanceOf(point) : 0;
    proxy.count = 1;
    proxy.weight = weightOf(point);
    real = proxy.weight * load<f64>(components);
    imaginary = proxy.weight * load<f64>(components, 8);
    chooseFrame(proxy);
    storeField(proxy);
  }
}

export function mergeProxies(node: Node): void {
  if (!Fields.hasSlop) return;
  const block = Block.of(node);
  block.count = 0;
  appendMerged(block, Block.of(node.left));
  appendMerged(block, Block.of(node.right));
  measureSpread(node, block);
}

function appendMerged(block: Block, child: Block): void {
  for (let i: u32 = 0; i < child.count; i += 2) {
    const proxy = block.at(block.count++);
    if (i + 1 < child.count) merge(child.at(i), child.at(i + 1), proxy);
    else memory.copy(changetype<usize>(proxy), changetype<usize>(child.at(i)), PROXY_BYTES);
  }
}

/** At the centre of weight, the errors of the pairs cancel to first order. */
function merge(a: Proxy, b: Proxy, merged: Proxy): void {
  const sizes = abs(a.weight) + abs(b.weight), share = sizes > 0 ? abs(b.weight) / sizes : 0.5;
  const x = a.x + share * (b.x - a.x), y = a.y + share * (b.y - a.y), z = a.z + share * (b.z - a.z);
  const length = Fields.geometry == Geometry.Plane ? 1 : sqrt(x * x + y * y + z * z);
  // Opposite directions have no middle, and any will do for a proxy that wide.
  merged.x = length > 0 ? x / length : a.x;
  merged.y = length > 0 ? y / length : a.y;
  merged.z = length > 0 ? z / length : a.z;
  merged.distance = a.distance + share * (b.distance - a.distance);
  merged.count = a.count + b.count;
  merged.weight = a.weight + b.weight;
  real = imaginary = 0;
  chooseFrame(merged);
  addField(a, merged);
  addField(b, merged);
  storeField(merged);
}

/** Along x and y in the plane, and to the west and the north on the sky. On the axis itself, RA counts as 0. */
function chooseFrame(proxy: Proxy): void {
  if (Fields.builtSpin == 0) return;
  if (Fields.geometry == Geometry.Plane) {
    firstX = secondY = 1;
    firstY = secondX = secondZ = 0;
    return;
  }
  const cosDec = sqrt(square(proxy.x) + square(proxy.y));
  const cosRa = cosDec > 0 ? proxy.x / cosDec : 1, sinRa = cosDec > 0 ? proxy.y / cosDec : 0;
  firstX = sinRa;
  firstY = -cosRa;
  secondX = -proxy.z * cosRa;
  secondY = -proxy.z * sinRa;
  secondZ = cosDec;
}

/** Carrying a vector v from n to m along their great circle gives v - (v.m) (n + m) / (1 + n.m). The frame is normal to m. */
function addField(from: Proxy, to: Proxy): void {
  if (Fields.builtSpin == 0) {
    real += from.fieldX;
    return;
  }
  const tilt = Fields.geometry == Geometry.Plane ? 0 : (from.fieldX * to.x + from.fieldY * to.y + from.fieldZ * to.z) /
    greater(1 + from.x * to.x + from.y * to.y + from.z * to.z, f64.EPSILON);
  const x = from.fieldX - tilt * from.x, y = from.fieldY - tilt * from.y, z = from.fieldZ - tilt * from.z;
  const first = x * firstX + y * firstY, second = x * secondX + y * secondY + z * secondZ;
  real += Fields.builtSpin == 1 ? first : first * first - second * second;
  imaginary += Fields.builtSpin == 1 ? second : 2 * first * second;
}

function storeField(proxy: Proxy): void {
  if (Fields.builtSpin == 0) {
    proxy.fieldX = real;
    return;
  }
  if (Fields.builtSpin == 2) takeSquareRoot();
  proxy.fieldX = real * firstX + imaginary * secondX;
  proxy.fieldY = real * firstY + imaginary * secondY;
  proxy.fieldZ = imaginary * secondZ;
}

/** Either root will do. The larger part comes from a sum, and the smaller from that, so nothing cancels. */
// @inline
function takeSquareRoot(): void {
  const larger = sqrt(0.5 * (sqrt(real * real + imaginary * imaginary) + abs(real)));
  const smaller = larger > 0 ? 0.5 * imaginary / larger : 0;
  imaginary = real < 0 ? larger : smaller;
  real = real < 0 ? smaller : larger;
}

function measureSpread(node: Node, block: Block): void {
  let point = node.points, weights: f64 = 0, means = f64x2.splat(0), peaks = means;
  for (let i: u32 = 0; i < block.count; i++) {
    const proxy = block.at(i), x = proxy.x, y = proxy.y, z = proxy.z;
    for (const end = point + <u32> proxy.count * Job.recordBytes; point < end; point += Job.recordBytes) {
      const across = square(keyOf(point, 0) - x) + square(keyOf(point, 1) - y) + square(keyOf(point, 2) - z);
      const squares = f64x2(across, Job.onSky ? square(distanceOf(point) - proxy.distance) : 0);
      weights += abs(weightOf(point));
      means = f64x2.add(means, f64x2.mul(squares, f64x2.splat(abs(weightOf(point)))));
      peaks = f64x2.pmax(peaks, squares);
    }
  }
  // An offset across the line of sight is shared between at least two directions.
  const typical = f64x2.div(means, f64x2(2 * weights, weights));
  const lengths = f64x2.sqrt(hasSmallProxies(node) ? typical : peaks);
  block.radius = f64x2.extract_lane(lengths, 0);
  block.depth = f64x2.extract_lane(lengths, 1);
  block.spread = Job.onSky ? block.radius * node.farthestDistance + block.depth * Job.depthFactor : block.radius;
}
