export { openTable } from "./open_table.ts";
