export { unitsInYaml } from "./astropy_units.ts";
export {
  ARRAY_CLASSES,
  type Element,
  emptyColumn,
  fromBytes,
  fromCells,
  packedElement,
  typeOfElement,
  withGaps,
} from "./elements.ts";
export { cutCells, type FlatColumn, flatten } from "./flat_column.ts";
export { unpackLz4Block, unpackLz4Frame } from "./lz4.ts";
export { numberedBatches } from "./numbered_batches.ts";
