export { countNeighbors, countPairs } from "./count.ts";
export { touchedBuffers } from "./touched_buffers.ts";
export { type Control, depthOf, type Histogram, type LineOfSight, type Query, type SecondAxis } from "./query.ts";
