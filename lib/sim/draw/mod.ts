export { addStamp } from "./add_stamp.ts";
export { draw, type DrawMethod, type DrawOptions, stampSize } from "./draw.ts";
export { addNoise, type Noise } from "./noise.ts";
