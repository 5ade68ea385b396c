/** Builds the nodes of a k-d tree: splits from the top down, boxes from the bottom up. */
import { LEAF_SIZE, NODE_BYTES, PROXY_BLOCK_BYTES, Sum } from "./abi.ts";
import { mergeProxies, writeProxies } from "./field_proxies.ts";
import { Job } from "./job.ts";
import { type Node, pointAt, RUN_BYTES } from "./node.ts";
import { DISTANCE_KEY, distanceOf, keyCount, keyOf, weightOf } from "./point.ts";
import { SAMPLES } from "./scratch.ts";
import { samplePoint, splitAt } from "./select.ts";

/** The number of points whose box decides along which axis a node is split. */
const AXIS_SAMPLE: u32 = 24;

export function placeNode(node: Node, points: usize, count: u32, block: usize): void {
  node.points = points;
  node.end = points + count * Job.recordBytes;
  node.count = count;
  node.block = block;
  node.rightAddress = 0;
}

/** Builds all that lies below a placed node. */
export function buildSubtree(node: Node): void {
  if (node.count <= <u32> LEAF_SIZE) {
    finishLeaf(node);
    return;
  }
  splitNode(node);
  buildSubtree(node.left);
  buildSubtree(node.right);
  mergeChildren(node);
}

/** Shares a node's leaves evenly between two children, and places them. */
export function splitNode(node: Node): void {
  const leaves = (node.count + LEAF_SIZE - 1) / LEAF_SIZE;
  const leftLeaves = (leaves + 1) >> 1;
  const leftCount = leftLeaves * LEAF_SIZE;
  splitAt(node.points, node.count, leftCount, longestAxis(node.points, node.count));
  node.rightAddress = changetype<usize>(node) + 2 * leftLeaves * NODE_BYTES;
  // Blocks of proxies lie in preorder, as the nodes do.
  const leftBlock = node.block + (Job.sumsFields ? PROXY_BLOCK_BYTES : 0);
  const leftBytes = Job.sumsFields ? (2 * leftLeaves - 1) * PROXY_BLOCK_BYTES : leftLeaves * keyCount() * RUN_BYTES;
  placeNode(node.left, node.points, leftCount, leftBlock);
  placeNode(node.right, node.point(leftCount), node.count - leftCount, leftBlock + leftBytes);
}

export function mergeChildren(node: Node): void {
  const left = node.left, right = node.right;
  node.lowXY = f64x2.pmin(left.lowXY, right.lowXY);
  node.lowZD = f64x2.pmin(left.lowZD, right.lowZD);
  node.highXY = f64x2.pmax(left.highXY, right.highXY);
  node.highZD = f64x2.pmax(left.highZD, right.highZD);
  node.weight = left.weight + right.weight;
  measureSize(node, left.coincident && right.coincident && interchangeable(left.points, right.points));
  if (Job.sumsFields) mergeProxies(node);
}

// @inline
function keysXY(point: usize): v128 {
  return Job.onSky || Job.folded ? f64x2(keyOf(point, 0), keyOf(point, 1)) : v128.load(point);
}

// @inline
function keysZD(point: usize): v128 {
  return f64x2(keyOf(point, 2), Job.onSky ? distanceOf(point) : 0);
}

function longestAxis(points: usize, count: u32): i32 {
  let lowXY = f64x2.splat(Infinity), lowZD = lowXY, highXY = f64x2.splat(-Infinity), highZD = highXY;
  for (let i: u32 = 0; i < min(count, AXIS_SAMPLE); i++) {
    const point = count <= AXIS_SAMPLE ? points + i * Job.recordBytes : samplePoint(points, count, i);
    const xy = keysXY(point), zd = keysZD(point);
    lowXY = f64x2.pmin(lowXY, xy);
    lowZD = f64x2.pmin(lowZD, zd);
    highXY = f64x2.pmax(highXY, xy);
    highZD = f64x2.pmax(highZD, zd);
  }
  const farthest = f64x2.extract_lane(highZD, 1);
  const sidesXY = lengthsXY(f64x2.sub(highXY, lowXY), farthest),
    sidesZD = lengthsZD(f64x2.sub(highZD, lowZD), farthest);
  const x = f64x2.extract_lane(sidesXY, 0), y = f64x2.extract_lane(sidesXY, 1);
  const z = f64x2.extract_lane(sidesZD, 0), depth = f64x2.extract_lane(sidesZD, 1);
  if (max(x, y) >= max(z, depth)) return i32(y > x);
  return depth > z ? DISTANCE_KEY : 2;
}

/** The sides of a box of keys as comparable lengths. On the sky, an angle counts at the box's far end. */
// @inline
function lengthsXY(sides: v128, farthest: f64): v128 {
  return Job.onSky ? f64x2.mul(sides, f64x2.splat(farthest)) : sides;
}

// @inline
function lengthsZD(sides: v128, farthest: f64): v128 {
  return f64x2.mul(sides, f64x2(Job.onSky ? farthest : Job.depthFactor, Job.depthFactor));
}

function measureSize(node: Node, coincident: bool): void {
  const xy = lengthsXY(f64x2.sub(node.highXY, node.lowXY), node.farthestDistance);
  const zd = lengthsZD(f64x2.sub(node.highZD, node.lowZD), node.farthestDistance);
  const squares = f64x2.add(f64x2.mul(xy, xy), f64x2.mul(zd, zd));
  const diagonal = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  node.size = coincident ? -1 : <f32> (diagonal * Job.lengthScale * Job.lengthScale);
}

/** Whether two points fall in the same bins, whatever their partner, and their weights can be added. */
// @inline
function interchangeable(first: usize, second: usize): bool {
  return Job.sum != Sum.Neighbors && !Job.sumsFields && !Job.recordsHaveBits &&
    i64x2.all_true(f64x2.eq(v128.load(first), v128.load(second))) &&
    load<f64>(first, 16) == load<f64>(second, 16) && (!Job.onSky || distanceOf(first) == distanceOf(second));
}

/** Goes on halving inside a leaf, so that each run of `sortedRun` points is compact. */
function sortRuns(points: usize, count: u32, capacity: u32): void {
  if (count <= Job.sortedRun) return;
  const half = capacity >> 1;
  if (count > half) {
    splitAt(points, count, half, longestAxis(points, count));
    sortRuns(points + half * Job.recordBytes, count - half, half);
  }
  sortRuns(points, min(count, half), half);
}

function finishLeaf(leaf: Node): void {
  sortRuns(leaf.points, leaf.count, LEAF_SIZE);
  const keys = Job.scratch + SAMPLES;
  let lowXY = f64x2.splat(Infinity), lowZD = lowXY, highXY = f64x2.splat(-Infinity), highZD = highXY;
  let weight: f64 = 0, coincident = true;
  for (let i: u32 = 0; i < <u32> LEAF_SIZE; i++) {
    const point = pointAt(leaf, i);
    const xy = keysXY(point), zd = keysZD(point);
    v128.store(keys + 32 * i, xy);
    v128.store(keys + 32 * i, zd, 16);
    lowXY = f64x2.pmin(lowXY, xy);
    lowZD = f64x2.pmin(lowZD, zd);
    highXY = f64x2.pmax(highXY, xy);
    highZD = f64x2.pmax(highZD, zd);
    if (i < leaf.count) weight += weightOf(point);
    coincident = coincident && interchangeable(point, leaf.points);
  }
  leaf.lowXY = lowXY;
  leaf.lowZD = lowZD;
  leaf.highXY = highXY;
  leaf.highZD = highZD;
  leaf.weight = weight;
  measureSize(leaf, coincident);
  if (Job.sumsFields) writeProxies(leaf);
  else writeBlock(leaf, keys);
}

/** The factors that turn differences of keys into float32 lengths. Unit vectors need none. */
// @inline
export function scalesXY(): v128 {
  return f64x2.splat(Job.onSky ? 1 : Job.lengthScale);
}

// @inline
export function scalesZD(): v128 {
  return f64x2(Job.onSky ? 1 : Job.lengthScale, Job.lengthScale);
}

function writeBlock(leaf: Node, keys: usize): void {
  const centerXY = leaf.centerXY, centerZD = leaf.centerZD, scaleXY = scalesXY(), scaleZD = scalesZD();
  for (let i: u32 = 0; i < <u32> LEAF_SIZE; i++) {
    const xy = f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(keys + 32 * i), centerXY), scaleXY));
    const zd = f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(v128.load(keys + 32 * i, 16), centerZD), scaleZD));
    const lane = leaf.block + 4 * i;
    v128.store32_lane(lane, xy, 0);
    v128.store32_lane(lane + RUN_BYTES, xy, 1);
    v128.store32_lane(lane + 2 * RUN_BYTES, zd, 0);
    if (Job.onSky) v128.store32_lane(lane + 3 * RUN_BYTES, zd, 1);
  }
}
