/** The caller's side of the rings in which threads hand in their totals. */
import { HEAD_BYTES, Ring } from "../../wasm/abi.ts";
import type { ThreadArea } from "./threads.ts";

/** With patches, a ring is about this large, so that a worker seldom waits for its sheets to be collected. */
const RING_BYTES = 2 ** 21;
const SHEETS_IN_RING = { least: 2, most: 256 };

export interface RingShape {
  sheets: number;
  sheetBytes: number;
  bytes: number;
}

/** The totals of some pairs between two patches. They are valid until the promise of whoever takes them settles. */
export interface Sheet {
  patches: Uint32Array;
  totals: Float64Array;
}

export function ringShape(totalsBytes: number, byPatch: boolean): RingShape {
  const sheetBytes = HEAD_BYTES + totalsBytes, { least, most } = SHEETS_IN_RING;
  const sheets = byPatch ? Math.max(least, Math.min(most, Math.floor(RING_BYTES / sheetBytes))) : 1;
  return { sheets, sheetBytes, bytes: HEAD_BYTES + sheets * sheetBytes };
}

/** Empties the rings, and returns a function that passes their new sheets to `take`, or finds none and returns nothing. */
export function collector(
  buffer: ArrayBufferLike,
  areas: ThreadArea[],
  { sheets, sheetBytes }: RingShape,
  take: (sheet: Sheet) => Promise<void>,
): () => Promise<void> | undefined {
  const rings = areas.map(({ ring }) => new Uint32Array(buffer, ring, Ring.Collected + 1).fill(0));
  const hasSheet = (ring: Uint32Array): boolean => Atomics.load(ring, Ring.HandedIn) !== ring[Ring.Collected];
  const collectAll = async (): Promise<void> => {
    for (const ring of rings) {
      for (
        const end = Atomics.load(ring, Ring.HandedIn);
        ring[Ring.Collected] < end;
        Atomics.add(ring, Ring.Collected, 1)
      ) {
        const address = ring.byteOffset + HEAD_BYTES + ring[Ring.Collected] % sheets * sheetBytes;
        const totals = new Float64Array(buffer, address + HEAD_BYTES, (sheetBytes - HEAD_BYTES) / 8);
        await take({ patches: new Uint32Array(buffer, address, 2), totals });
      }
    }
  };
  return () => rings.some(hasSheet) ? collectAll() : undefined;
}
