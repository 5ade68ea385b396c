export { type Drawn, drawOrder, type Order, rootSumOfSquares, withFluxOfNorm } from "./orders.ts";
export { Studio } from "./studio.ts";
