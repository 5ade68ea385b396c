/** Writing files. */
import { quote } from "../core/mod.ts";
import type { Chunks } from "./table/mod.ts";

/** A file to write: its path or its `file:` URL. */
export type Destination = string | URL;

const partialFiles = new Set<string>();

/** The path of a destination. */
export async function pathOf(owner: string, destination: unknown): Promise<string> {
  const isUrl = destination instanceof URL || (typeof destination === "string" && /^\w+:\/\//.test(destination));
  if (!isUrl && typeof destination === "string" && destination !== "") return destination;
  if (isUrl && new URL(destination).protocol === "file:") return (await import("node:url")).fileURLToPath(destination);
  throw new TypeError(
    `${owner} needs a path or a file: URL to write to, but got ${quote(isUrl ? String(destination) : destination)}`,
  );
}

/** The ending of a file's name in lower case, before any `.gz`. */
export function endingOf(path: string): string {
  return /(\.[^./\\]+)(\.gz)?$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
}

/**
 * Writes a file whole or not at all: the bytes go to a new file beside it, which then takes its name. A name that ends
 * in `.gz` is compressed.
 */
export async function writeAtomically(path: string, chunks: Chunks): Promise<void> {
  const { partial, file } = openPartial(path);
  try {
    await writeAndClose(file, /\.gz$/i.test(path) ? compressed(chunks) : chunks);
    await Deno.rename(partial, path);
  } catch (error) {
    await Deno.remove(partial);
    throw error instanceof RangeError ? new RangeError(`${path}: ${error.message}`) : error;
  } finally {
    partialFiles.delete(partial);
  }
}

/** Throws what `writeAtomically` would, if it could not start on this path. */
export function probeFolderOf(path: string): void {
  const { partial, file } = openPartial(path);
  file.close();
  Deno.removeSync(partial);
  partialFiles.delete(partial);
}

/** Removes the files that are being written, for a process that is about to exit. */
export function removePartialFiles(): void {
  for (const partial of partialFiles) {
    try {
      Deno.removeSync(partial);
    } catch {
      // It has just taken its final name.
    }
  }
}

/** Opens synchronously, so that no signal is handled while a file exists that is not yet listed. */
function openPartial(path: string): { partial: string; file: Deno.FsFile } {
  const partial = `${path}.${crypto.randomUUID().slice(0, 8)}.partial`;
  try {
    const file = Deno.openSync(partial, { write: true, createNew: true });
    partialFiles.add(partial);
    return { partial, file };
  } catch (error) {
    throw error instanceof Deno.errors.NotFound
      ? new Deno.errors.NotFound(`${path}: its folder does not exist`)
      : error;
  }
}

function compressed(chunks: Chunks): Chunks {
  // An encoder may reuse its buffer, and the stream reads ahead.
  async function* copies(): AsyncIterable<Uint8Array<ArrayBuffer>> {
    for await (const chunk of chunks) yield chunk.slice();
  }
  return ReadableStream.from(copies()).pipeThrough(new CompressionStream("gzip"));
}

async function writeAndClose(file: Deno.FsFile, chunks: Chunks): Promise<void> {
  try {
    for await (const chunk of chunks) {
      for (let written = 0; written < chunk.length;) written += await file.write(chunk.subarray(written));
    }
    await file.sync();
  } finally {
    file.close();
  }
}
