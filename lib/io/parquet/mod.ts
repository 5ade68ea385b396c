export { encodeTable } from "./encode_table.ts";
export { openTable } from "./open_table.ts";
