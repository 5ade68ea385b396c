import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { Random } from "../../lib/core/mod.ts";
import { chunkReader, Input, type Source, withInput } from "../../lib/io/input/mod.ts";
import { withEachSource } from "./files.ts";

const random = new Random(1);
const CONTENT = Uint8Array.from({ length: 1_500_000 }, () => 48 + random.below(10));
const PACKED = new Uint8Array(gzipSync(CONTENT, { level: 1 }));

const join = (...parts: Uint8Array[]): Uint8Array => new Uint8Array(Buffer.concat(parts));
const unpack = (source: Source): Promise<Uint8Array> => withInput("test", source, (input) => input.readAll());
const refusal = (message: RegExp) => ({ name: "RangeError", message });

Deno.test("gzip is unpacked from any source, with several members and padding", async () => {
  const packed = join(PACKED, gzipSync(""), gzipSync("end"), new Uint8Array(600_000));
  await withEachSource(
    packed,
    async (source) => assert.deepEqual(await unpack(source), join(CONTENT, Buffer.from("end"))),
  );
});

Deno.test("truncated gzip, a broken second member and double packing are refused", async () => {
  for (const end of [2, 9, 1000, -8, -1]) {
    await assert.rejects(unpack(PACKED.slice(0, end)), refusal(/gzip file is damaged/));
  }
  for (const rest of [PACKED.slice(1), PACKED.slice(0, 1), PACKED.slice(0, 30), join(new Uint8Array(9), PACKED)]) {
    await assert.rejects(unpack(join(PACKED, rest)), refusal(/gzip file is damaged/));
  }
  await assert.rejects(unpack(gzipSync(PACKED)), refusal(/twice/));
});

Deno.test("the checksum is verified after a reader has stopped, unless only the start is wanted", async () => {
  const wrong = PACKED.with(-6, PACKED.at(-6)! ^ 1), first = async (input: Input) => (await input.peek(1))[0];
  await withEachSource(wrong, async (source) => {
    await assert.rejects(withInput("test", source, first), refusal(/gzip file is damaged/));
    await assert.rejects(withInput("test", source, () => Promise.reject(new Error("nonsense"))), refusal(/gzip/));
    assert.equal(await withInput("test", source, first, { startOnly: true }), CONTENT[0]);
  });
});

Deno.test("gzip that expands beyond reason is refused", async () => {
  const bomb = join(...Array(70).fill(gzipSync(new Uint8Array(1 << 22))));
  await assert.rejects(withInput("test", bomb, (input) => input.skip(Infinity)), refusal(/500 times/));
});

Deno.test("damaged gzip never gives other bytes", async () => {
  const content = CONTENT.slice(0, 200), member = gzipSync(content), packed = join(member, member);
  for (let i = 0; i < 200; i++) {
    const at = 2 + random.below(packed.length - 2);
    const result = await unpack(packed.with(at, random.below(256))).catch((error: Error) => error);
    if (!(result instanceof RangeError)) assert.deepEqual(result, join(content, content));
  }
});

Deno.test("readAll takes exactly its limit, and a false claim takes no memory", async () => {
  for (const size of [undefined, 100]) {
    const open = (): Input => new Input({ ...chunkReader([CONTENT.slice(0, 100)]), size });
    assert.equal((await open().readAll(100)).length, 100);
    await assert.rejects(open().readAll(99), refusal(/in memory whole/));
    assert.equal((await open().peek(2 ** 50)).length, 100);
  }
});
