/** apache-arrow believes the lengths in a header, and a false one would have it fill the memory. */

/** The slots of a table that lead to lists: the bytes in each item, another table, or a list of tables. */
type Shape = Record<number, number | { table: Shape } | { tables: Shape }>;

const PAIRS = { tables: { 0: 1, 1: 1 } };
const FIELD: Shape = { 0: 1, 6: PAIRS };
FIELD[5] = { tables: FIELD };
const SCHEMA: Shape = { 1: { tables: FIELD }, 2: PAIRS };
const RECORD_BATCH: Shape = { 1: 16, 2: 16, 4: 8 };
const FOOTER: Shape = { 1: { table: SCHEMA }, 2: 24, 3: 24, 4: PAIRS };

/** By the number of a message's type. */
const HEADERS: Shape[] = [{}, SCHEMA, { 1: { table: RECORD_BATCH } }, RECORD_BATCH];

/** Refuses a header whose lists do not fit in it, or whose schema is big-endian. */
export function checkFlatbuffer(bytes: Uint8Array, root: "message" | "footer"): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const follow = (at: number): number => at + view.getUint32(at, true);
  const slotOf = (table: number, slot: number): number => {
    const slots = table - view.getInt32(table, true), entry = 4 + 2 * slot;
    const offset = entry < view.getInt16(slots, true) ? view.getInt16(slots + entry, true) : 0;
    return offset && table + offset;
  };
  // Tables may share their children, so the work is bounded as well as each list.
  let budget = bytes.length;
  const check = (table: number, shape: Shape): void => {
    if (budget-- < 0) throw new Error("a header refers to itself");
    if (shape === SCHEMA && slotOf(table, 0) && view.getUint8(slotOf(table, 0))) {
      throw new RangeError("big-endian Arrow files are not supported");
    }
    for (const [slot, content] of Object.entries(shape)) {
      const at = slotOf(table, Number(slot));
      if (at === 0) continue;
      if (typeof content === "object" && "table" in content) check(follow(at), content.table);
      else checkList(follow(at), content);
    }
  };
  const checkList = (list: number, item: number | { tables: Shape }): void => {
    const length = view.getUint32(list, true), width = typeof item === "number" ? item : 4;
    if (list + 4 + length * width > bytes.length) throw new Error(`a header has no room for its ${length} items`);
    if (typeof item === "object") { for (let i = 1; i <= length; i++) check(follow(list + 4 * i), item.tables); }
  };
  if (root === "footer") return check(follow(0), FOOTER);
  check(follow(0), { 2: { table: HEADERS[bytes[slotOf(follow(0), 1)]] ?? {} }, 4: PAIRS });
}
