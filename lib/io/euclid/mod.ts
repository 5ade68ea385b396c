export { decodeProduct } from "./decode.ts";
export { encodeProduct } from "./encode.ts";
export { productOf } from "./from_tomography.ts";
export { type CatalogSelection, type ShearProduct, TABLE_NAME } from "./product.ts";
