/** Times readCatalog on large files of four columns. Run it with `deno run -A tests/io/speed.ts`. */
import { Random } from "../../lib/core/mod.ts";
import { readCatalog } from "../../lib/io/mod.ts";
import { withFile } from "./files.ts";
import { doubles, fits, table } from "./fits_builder.ts";

const random = new Random(1);

function draw(rows: number): Record<string, Float64Array> {
  const column = (low: number, high: number) => new Float64Array(rows).map(() => low + (high - low) * random.uniform());
  return { ra: column(0, 360), dec: column(-90, 90), z: column(0, 1), weights: column(0, 1) };
}

function csv(rows: number, spell: (value: number) => string): string {
  const columns = draw(rows), values = Object.values(columns);
  const lines = Array.from({ length: rows }, (_, row) => values.map((column) => spell(column[row])).join());
  return `${Object.keys(columns)}\n${lines.join("\n")}\n`;
}

function time(label: string, content: string | Uint8Array): Promise<void> {
  return withFile(content, async (path) => {
    const seconds: number[] = [];
    for (let run = 0; run < 3; run++) {
      const start = performance.now();
      await readCatalog(path);
      seconds.push((performance.now() - start) / 1000);
    }
    console.log(`${label}, ${Math.round(content.length / 1e6)} MB: ${seconds.map((s) => s.toFixed(2)).join(", ")} s`);
  });
}

await time("FITS, 10 million rows", fits(table(doubles(draw(1e7)))));
await time("CSV, 2 million rows, 6 decimals", csv(2e6, (value) => value.toFixed(6)));
await time("CSV, 2 million rows, 17 digits", csv(2e6, (value) => value.toPrecision(17)));
