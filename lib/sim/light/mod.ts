export { type Light, type Line, type Photon, powerOfTwoFrom } from "./light.ts";
export { lightOf } from "./light_of.ts";
