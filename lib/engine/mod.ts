export { countNeighbors, countPairs } from "./count.ts";
export type { Control, Histogram, LineOfSight, Query, SecondAxis } from "./query.ts";
