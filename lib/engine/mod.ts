export { FieldSum } from "../../wasm/abi.ts";
export { countNeighbors, countPairs, sumFields } from "./count.ts";
export { Pool } from "./pool.ts";
export { coreCount } from "./runtime.ts";
export { rowProducts } from "./row_products.ts";
export { touchedBuffers } from "./touched_buffers.ts";
export {
  type Control,
  depthOf,
  type FieldRules,
  type Histogram,
  type LineOfSight,
  type PatchListener,
  type Query,
  type SecondAxis,
  type Term,
  type Upweights,
} from "./query.ts";
