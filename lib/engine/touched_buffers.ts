import { Pool } from "./pool.ts";
import { coreCount } from "./runtime.ts";

interface Order {
  count: number;
  bytes: number;
}

/** Below this, starting a worker costs more than it saves. */
const LEAST_BYTES_FOR_WORKER = 2 ** 27;

function makeTouched({ count, bytes }: Order): ArrayBuffer[] {
  const pageBytes = 4096;
  return Array.from({ length: count }, () => {
    const view = new Uint8Array(bytes);
    for (let page = 0; page < bytes; page += pageBytes) view[page] = 0;
    return view.buffer;
  });
}

const pool = new Pool(makeTouched);

/**
 * Buffers of zeros that are about to be filled. The first write to a page makes the system provide it, which can take
 * five times as long as reading a file into it, so a worker does that for half of a large order.
 */
export async function touchedBuffers(count: number, bytes: number): Promise<ArrayBuffer[]> {
  if (count * bytes < LEAST_BYTES_FOR_WORKER || coreCount() === 1) {
    return Array.from({ length: count }, () => new ArrayBuffer(bytes));
  }
  const share = Math.floor(count / 2), theirs = pool.run(0, { count: share, bytes });
  // If both halves fail for lack of memory, only one failure can be thrown.
  theirs.catch(() => {});
  return [...makeTouched({ count: count - share, bytes }), ...await theirs];
}
