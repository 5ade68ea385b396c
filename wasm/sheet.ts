/** The ring of sheets in which a thread hands its totals to the caller. */
import { HEAD_BYTES, Ring, Slot } from "./abi.ts";
import { Job, slot } from "./job.ts";

let ring: usize;

/** The sheet at hand. */
export class Sheet {
  /** The address of its totals, or 0 if none is open. */
  static totals: usize;
  /** Whether it, or the cells, may hold any pair. */
  static isUsed: bool;
  static firstPatch: u32;
  static secondPatch: u32;
}

export function joinRing(address: usize): void {
  ring = address;
  Sheet.totals = 0;
  Sheet.isUsed = false;
}

/** Makes sure that a sheet is open. Returns false if all are waiting to be collected. */
export function openSheet(): bool {
  if (Sheet.totals != 0) return true;
  const handedIn = atomic.load<u32>(ring + 4 * Ring.HandedIn), sheets = <u32> slot(Slot.RingSheets);
  if (handedIn - atomic.load<u32>(ring + 4 * Ring.Collected) == sheets) return false;
  const totalsBytes = <usize> Job.rows * Job.columns * <usize> slot(Slot.TotalBytes);
  Sheet.totals = ring + HEAD_BYTES + handedIn % sheets * (HEAD_BYTES + totalsBytes) + HEAD_BYTES;
  memory.fill(Sheet.totals, 0, totalsBytes);
  return true;
}

export function handInSheet(): void {
  store<u32>(Sheet.totals - HEAD_BYTES, Sheet.firstPatch);
  store<u32>(Sheet.totals - HEAD_BYTES, Sheet.secondPatch, 4);
  atomic.add<u32>(ring + 4 * Ring.HandedIn, 1);
  Sheet.totals = 0;
  Sheet.isUsed = false;
}
