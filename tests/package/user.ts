/** What must work in a user's folder, however the package came there. */
import assert from "node:assert/strict";
import { File, ready } from "h5wasm";
import { deno } from "./project.ts";

const FILE_ACCESS = ["--allow-read=.", "--allow-write=."];

/** A folder outside the project, in which the package can be imported. */
export interface User {
  folder: string;
  /** What the user's scripts import. */
  specifier: string;
  /** What `deno run` needs for that import. */
  flags?: string[];
}

/** Runs a copy of one of `scripts/` as the user's own, and returns the JSON that it prints. */
async function runScript<Printed>(name: string, user: User, permissions: string[]): Promise<Printed> {
  const { folder, specifier, flags = [] } = user;
  const source = await Deno.readTextFile(new URL(`scripts/${name}`, import.meta.url));
  await Deno.writeTextFile(`${folder}/${name}`, source.replaceAll('"@twopoint/twopoint', `"${specifier}`));
  return JSON.parse((await deno(["run", "--no-prompt", ...flags, ...permissions, name], folder)).stdout);
}

export async function assertCountsOnTwoThreads(user: User): Promise<void> {
  type Printed = { workerCame: boolean; alone: number[]; together: number[] };
  const { workerCame, alone, together } = await runScript<Printed>("count_on_two_threads.ts", user, []);
  assert.ok(workerCame, "no worker took part");
  assert.ok(alone.some((pairs) => pairs > 0));
  assert.deepEqual(together, alone);
}

export async function assertCountsAndPlots(user: User): Promise<void> {
  const { npairs, svg } = await runScript<{ npairs: number[]; svg: string }>("count_and_plot.ts", user, FILE_ACCESS);
  assert.deepEqual(npairs, [2, 4]);
  assert.match(svg, /<svg[^]*<(path|circle)[^]*<\/svg>/);
  assert.ok((await Deno.readTextFile(`${user.folder}/counts.svg`)).includes(svg));
}

export async function assertReadsFormats(user: User): Promise<void> {
  await Deno.writeFile(`${user.folder}/table.hdf5`, await hdf5Table());
  const x = [1, 2];
  assert.deepEqual(await runScript("read_formats.ts", user, FILE_ACCESS), { parquet: x, arrow: x, ecsv: x, hdf5: x });
}

async function hdf5Table(): Promise<Uint8Array> {
  const { FS } = await ready, file = new File("/table", "w");
  for (const name of ["x", "y", "z"]) file.create_dataset({ name, data: Float64Array.of(1, 2) });
  file.close();
  return FS.readFile("/table");
}
