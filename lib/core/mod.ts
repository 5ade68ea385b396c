export { linearBins, logBins, MAX_BINS, sortedEdges } from "./bins.ts";
export { type Cosmology, type CosmologyParameters, MAX_REDSHIFT, SPEED_OF_LIGHT, type Units } from "./cosmology.ts";
export { progressBar } from "./display.ts";
export { angularDiameterDistance, comovingDistance, distanceFunction, type DistanceOptions } from "./distances.ts";
export { isList } from "./is_list.ts";
export { Random } from "./random.ts";
export * from "./checks.ts";
export type * from "./result.ts";
export type * from "./catalog.ts";
