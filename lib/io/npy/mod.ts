export { type ArrayHeader, readArrayHeader } from "./array_header.ts";
export { columnsOf, PickleError } from "./dtype.ts";
export { openTable } from "./open_table.ts";
