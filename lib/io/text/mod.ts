export { DecimalMark } from "./decimal_mark.ts";
export { decodeText, openText } from "./encoding.ts";
export { parseNumber } from "./parse_number.ts";
export { quickNumber } from "./quick_number.ts";
