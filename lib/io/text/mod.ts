export { encodeEcsv } from "./encode_ecsv.ts";
export { encodeCsv, encodeText } from "./encode_plain.ts";
export { openFormatted } from "./open_formatted.ts";
export { openTable } from "./open_table.ts";
