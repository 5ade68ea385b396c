/** Tables whose cells have a fixed width in bytes, as in FITS, NumPy and fast-food files. */
export { type Decoder, textDecoder, vectorDecoder, withGaps } from "./cells.ts";
export { columnOrUnreadable, type PackedColumn, unreadableColumn } from "./column.ts";
export { columnBatches, rowsPerBatch, sideBySide, type StoredColumn } from "./column_batches.ts";
export { elementNamed, numberDecoder, type NumberType, sizeOf } from "./numbers.ts";
export { checkExtent, type Extent, rowBatches, skipExactly, takeExactly } from "./row_batches.ts";
