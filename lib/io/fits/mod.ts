export { type Card, encodeHeader, escapeCardText, troubleWith, unescapeCardText } from "./cards.ts";
export { encodeExtension, encodeTable, encodeTables, type Extension } from "./encode_table.ts";
export { dataSize, headersOf, isNamed, kindOf } from "./find_table.ts";
export { type Header, paddingAfter } from "./header.ts";
export { openTable } from "./open_table.ts";
export { physicalValues } from "./scaling.ts";
