export { encodeTable, toArrowTable } from "./encode_table.ts";
export { openTable, unitsInSchema } from "./open_table.ts";
