import assert from "node:assert/strict";
import { KK, readCatalog } from "../../mod.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

Deno.test("an object without weight may hold NaN, and no other may", async () => {
  const text = "x,y,w,kappa\n0,0,1,2\nnan,,0,inf\n5,5,0,nan\n2,0,1,3\n";
  for (
    const options of [{ columns: { k: "kappa" } }, { columns: { k: "kappa * 1", weights: "w * w" }, select: "x != 5" }]
  ) {
    const catalog = await readCatalog(bytes(text), options);
    assert.ok(Number.isNaN(catalog.x![1]));
    assert.deepEqual([...(await KK(catalog, { minSep: 1, maxSep: 3, nbins: 1 })).xi], [6]);
  }
  await assert.rejects(readCatalog(bytes(text), { columns: { weights: null } }), /line 3.*finite/);
  await assert.rejects(readCatalog(bytes("x,y,w\n0,0,0\n1,nan,1\n")), /line 3.*finite/);
  await assert.rejects(readCatalog(bytes("x,y,w\n0,0,1\n1,1,nan\n")), /line 3.*finite/);
});

Deno.test("everyNth keeps its step from batch to batch", async () => {
  const rows = Array.from({ length: 200_000 }, (_, row) => row), text = `x,y\n${rows.join(",0\n")},0\n`;
  for (const everyNth of [7, 90_001]) {
    const { x } = await readCatalog(bytes(text), { firstRow: 4, lastRow: 190_000, everyNth, select: "x != 10" });
    assert.deepEqual(
      [...x!],
      rows.filter((row) => row >= 3 && row < 190_000 && (row - 3) % everyNth === 0 && row !== 10),
    );
  }
});
