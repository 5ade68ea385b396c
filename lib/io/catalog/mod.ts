export { degreesPerUnit } from "./angle_units.ts";
export { BitWeightsBuilder } from "./bit_weights.ts";
export { CATALOG_KEYS, type CatalogKey, type FileCatalog } from "./catalog_keys.ts";
export { chooseColumns, type ColumnChoices, originsOf } from "./choose_columns.ts";
export { expressionReader, keyReader } from "./key_reader.ts";
export { parseSexagesimal } from "./sexagesimal.ts";
export { toWord } from "./words.ts";
