export { Detector } from "./detector.ts";
export { catalogRows, isSingle, type Layout, layoutOf, objectCount, type Size } from "./layout.ts";
export { planStamp, type Stamp } from "./stamps.ts";
