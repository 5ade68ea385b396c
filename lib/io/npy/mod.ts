export { type ArrayHeader, readArrayHeader } from "./array_header.ts";
export { columnsOf, elementCount, PickleError } from "./dtype.ts";
export { openTable } from "./open_table.ts";
