export type { Light, Line, Photon } from "./light.ts";
export { lightOf } from "./light_of.ts";
export { sinc } from "./kernels.ts";
export { powerOfTwoFrom } from "./light.ts";
