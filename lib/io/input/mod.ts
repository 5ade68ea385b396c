export { asDamage, damaged, guarded } from "./damage.ts";
export { Input } from "./input.ts";
export { RandomAccess } from "./random_access.ts";
export { chunkReader } from "./readers.ts";
export { type Source, withBytesOf, withInput } from "./with_input.ts";
