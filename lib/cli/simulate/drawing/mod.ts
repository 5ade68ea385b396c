export { type Drawn, drawOrder, type Order } from "./orders.ts";
export { Studio } from "./studio.ts";
