export { type Card, escapeCardText, unescapeCardText } from "./cards.ts";
export { encodeTable, encodeTables, type Extension } from "./encode_table.ts";
export { headersOf } from "./find_table.ts";
export type { Header } from "./header.ts";
export { openTable } from "./open_table.ts";
