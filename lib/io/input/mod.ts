export { Input } from "./input.ts";
export { chunkReader } from "./readers.ts";
export { type Source, withInput } from "./with_input.ts";
