/** Bytes that arrive in order. */
export interface Reader {
  /** How many bytes there are in all, where that is known in advance. */
  size?: number;
  /** Fills the start of `into`. Returns the number of bytes, or null at the end. */
  read(into: Uint8Array): Promise<number | null>;
  /** Moves to a position, where that is possible without reading. */
  seek?(position: number): Promise<unknown>;
  /** Fills the start of `into` from a position, where that is possible. Returns the number of bytes. */
  readAt?(into: Uint8Array, position: number): number;
  close(): void | Promise<void>;
}

/** Reads a file or a named pipe. */
export async function fileReader(path: string | URL): Promise<Reader> {
  const info = await Deno.stat(path);
  if (info.isDirectory) throw new RangeError("this is a folder, not a file");
  const file = await Deno.open(path);
  const reader: Reader = { read: (into) => file.read(into), close: () => file.close() };
  if (!info.isFile) return reader;
  return {
    ...reader,
    size: info.size,
    seek: (position) => file.seek(position, Deno.SeekMode.Start),
    readAt(into: Uint8Array, position: number): number {
      file.seekSync(position, Deno.SeekMode.Start);
      return file.readSync(into) ?? 0;
    },
  };
}

/** Reads bytes in memory, without changing them. */
export function bytesReader(bytes: Uint8Array): Required<Omit<Reader, "seek">> {
  const readAt = (into: Uint8Array, position: number): number => {
    const part = bytes.subarray(position, position + into.length);
    into.set(part);
    return part.length;
  };
  return { ...chunkReader([bytes]), size: bytes.length, readAt };
}

/** Reads a download. Its size stays unknown, because Content-Length may count compressed bytes. */
export async function urlReader(url: URL): Promise<Reader> {
  const response = await fetch(url);
  if (response.ok) return chunkReader(response.body ?? []);
  await response.body?.cancel();
  throw new RangeError(`the server answered ${response.status} ${response.statusText}`.trim());
}

/** Reads a sequence of chunks, without changing them. */
export function chunkReader(chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Reader {
  const iterator = Array.isArray(chunks) ? chunks.values() : chunks[Symbol.asyncIterator]();
  let pending: Uint8Array = new Uint8Array();
  return {
    async read(into: Uint8Array): Promise<number | null> {
      while (pending.length === 0) {
        const next = await iterator.next();
        if (next.done) return null;
        pending = next.value;
      }
      const count = Math.min(into.length, pending.length);
      into.set(pending.subarray(0, count));
      pending = pending.subarray(count);
      return count;
    },
    async close(): Promise<void> {
      await iterator.return?.();
    },
  };
}
