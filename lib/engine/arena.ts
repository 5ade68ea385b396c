/** Parts start on their own cache lines, so that threads do not share one. */
export const ALIGNMENT = 128;

/** Hands out addresses in a workspace, one part after another. */
export class Arena {
  /** `end` is the first address that is free. */
  constructor(public end: number) {}

  reserve(bytes: number): number {
    const address = Math.ceil(this.end / ALIGNMENT) * ALIGNMENT;
    this.end = address + bytes;
    return address;
  }
}
