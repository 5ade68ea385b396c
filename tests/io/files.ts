import assert from "node:assert/strict";
import { type FileCatalog, readCatalog, type ReadCatalogOptions, type Source } from "../../lib/io/mod.ts";

/** Text as the bytes of a file; bytes stay as they are. */
export function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

export function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

export function plain(catalog: FileCatalog): Record<string, number[]> {
  return Object.fromEntries(Object.entries(catalog).map(([key, values]) => [key, [...values]]));
}

/** The catalog in a file with this content, as ordinary arrays. */
export async function read(content: string | Uint8Array, options?: ReadCatalogOptions) {
  return plain(await readCatalog(bytesOf(content), options));
}

export function refuses(content: string | Uint8Array, message: RegExp, options?: ReadCatalogOptions): Promise<void> {
  return assert.rejects(read(content, options), { name: "RangeError", message });
}

/** Runs `use` with the path of a temporary file. */
export async function withFile(content: string | Uint8Array, use: (path: string) => Promise<void>): Promise<void> {
  const path = await Deno.makeTempFile({ suffix: " with space.dat" });
  try {
    await Deno.writeFile(path, bytesOf(content));
    await use(path);
  } finally {
    await Deno.remove(path);
  }
}

/** Runs `use` with the URL of a local server that has this one file. */
export async function withServer(content: string | Uint8Array, use: (url: URL) => Promise<void>): Promise<void> {
  const respond = ({ url }: Request): Response =>
    url.endsWith("/catalog") ? new Response(bytesOf(content).slice()) : new Response("none", { status: 404 });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, respond);
  try {
    await use(new URL(`http://127.0.0.1:${server.addr.port}/catalog`));
  } finally {
    await server.shutdown();
  }
}

/** Runs `use` on the same content as bytes, as a file, and as a download of unknown size. */
export async function withEachSource(content: string | Uint8Array, use: (source: Source) => Promise<void>) {
  await use(bytesOf(content));
  await withFile(content, use);
  await withServer(content, use);
}

/** Runs `use` with the path of an empty temporary folder. */
export async function withFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

export function filesIn(folder: string): string[] {
  return Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
}
