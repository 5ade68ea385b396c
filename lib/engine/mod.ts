export { countNeighbors, countPairs } from "./count.ts";
export { touchedBuffers } from "./touched_buffers.ts";
export type { Control, Histogram, LineOfSight, Query, SecondAxis } from "./query.ts";
