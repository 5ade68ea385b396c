export { narrowed, type Numeric } from "./arithmetic.ts";
export { compile, type Formula, type Scope } from "./compile.ts";
export { type Dialect, STANDARD } from "./dialect.ts";
