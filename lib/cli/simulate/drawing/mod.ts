export { type Drawn, drawOrder, type Order, withFluxOfNorm } from "./orders.ts";
export { Studio } from "./studio.ts";
