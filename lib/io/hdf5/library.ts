/** The HDF5 library, which runs in WASM. An error leaves an instance of it unsound, so the next file gets another. */
import * as h5wasm from "h5wasm";

export interface Library {
  File: typeof h5wasm.File;
  module: Awaited<typeof h5wasm.ready>;
  hasFailed: boolean;
}

let current = start(h5wasm), replaced = 0;

export async function soundLibrary(): Promise<Library> {
  const awaited = current, library = await awaited;
  if (!library.hasFailed) return library;
  // The package makes one instance as it is loaded, and is loaded anew under another URL.
  if (current === awaited) current = import(`${import.meta.resolve("h5wasm")}?${++replaced}`).then(start);
  return soundLibrary();
}

async function start({ File, ready }: typeof h5wasm): Promise<Library> {
  const module = await ready;
  // By default the library prints its errors and carries on.
  module.activate_throwing_error_handler();
  return { File, module, hasFailed: false };
}
