export type { Psf } from "./psf.ts";
export * from "./signatures.ts";
