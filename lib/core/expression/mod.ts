export { narrowed, type Numeric } from "./arithmetic.ts";
export { compile, type Formula, type Scope } from "./compile.ts";
export { type Dialect, STANDARD } from "./dialect.ts";
export { FCFC_SELECTION, FCFC_VALUES } from "./fcfc_dialect.ts";
export { GALSIM_VALUES } from "./galsim_dialect.ts";
