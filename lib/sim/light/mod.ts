export type { Light, Line, Photon } from "./light.ts";
export { lightOf } from "./light_of.ts";
export { powerOfTwoFrom } from "./light.ts";
