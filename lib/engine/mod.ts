export { countNeighbors, countPairs } from "./count.ts";
export { rowProducts } from "./row_products.ts";
export { touchedBuffers } from "./touched_buffers.ts";
export {
  type Control,
  depthOf,
  type Histogram,
  type LineOfSight,
  type PatchListener,
  type Query,
  type SecondAxis,
  type Term,
  type Upweights,
} from "./query.ts";
