/** One job: as many points as fit in a workspace, and the passes over their pairs. Each tree is built once. */
import { Counter } from "../../wasm/abi.ts";
import type { Pacer } from "../core/mod.ts";
import { Arena } from "./arena.ts";
import { Forest, type Part, patchSizes, sizeOf } from "./forest.ts";
import { HEADER_END, Layout, type Sides } from "./layout.ts";
import type { Plan } from "./plan.ts";
import type { Control } from "./query.ts";
import { coreCount } from "./runtime.ts";
import { collector, type Sheet } from "./sheets.ts";
import { runThreads } from "./threads.ts";
import { withWorkspace, type Workspace } from "./workspace.ts";

/** A pass with fewer possible pairs than this is over before a worker could help. */
const LEAST_PAIRS_FOR_WORKERS = 2.5e7;

/** One thread builds no faster than this. */
const MOST_POINTS_PER_MILLISECOND = 5000;

/** The pairs within one part, or between two. No part may be empty. */
export interface Pass {
  plan: Plan;
  parts: Part[];
  /** What they are added to: sums, or for `Sum.Neighbors` a row of counts for each second point. */
  output: { add(sheet: Sheet, pacer: Pacer): Promise<void> } | Uint32Array;
  /** Hears the share of this pass that is done. */
  report(fraction: number): void;
}

/** The forests whose points a pass writes: its own, and those of later passes while the workers begin without it. */
interface Writing {
  now: Forest[];
  ahead: Forest[];
}

/** Runs passes in turn. Those that hold the same part share its trees. */
export async function runJob(passes: Pass[], control: Control): Promise<void> {
  const arena = new Arena(HEADER_END), planted = new Map<Part, Forest>(), sides: Sides[] = [];
  for (const { plan, parts } of passes) {
    const unbuilt = parts.filter((part) => !planted.has(part));
    for (const part of unbuilt) planted.set(part, new Forest(part, await patchSizes(part, control.pacer), plan, arena));
    const forestOf = (part: Part): Forest => planted.get(part)!;
    sides.push({ forests: parts.map(forestOf), unbuilt: unbuilt.map(forestOf) });
  }
  const layouts = passes.map(({ plan, parts }, index) => {
    const isSmall = sizeOf(parts[0]) * sizeOf(parts.at(-1)!) < LEAST_PAIRS_FOR_WORKERS;
    const team = { shards: control.shard?.count ?? 1, threads: isSmall ? 1 : control.threads ?? coreCount() };
    return new Layout(plan, sides[index], team, arena.end);
  });
  const later = sides.slice(1).flatMap(({ unbuilt }) => unbuilt);
  await withWorkspace(Math.max(...layouts.map(({ bytes }) => bytes)), control.pacer.signal, async (workspace) => {
    for (const [index, pass] of passes.entries()) {
      const writing = { now: index === 0 ? sides[0].unbuilt : [], ahead: index === 0 ? later : [] };
      await runPass(pass, layouts[index], writing, workspace, control.pacer);
    }
  });
}

async function runPass(
  pass: Pass,
  layout: Layout,
  { now, ahead }: Writing,
  workspace: Workspace,
  pacer: Pacer,
): Promise<void> {
  const { buffer } = workspace.memory, { output } = pass;
  layout.write(buffer);
  const counters = new Uint32Array(buffer, 0, Counter.CountTasksDone + 1);
  await runThreads(workspace, layout.threads, {
    pacer,
    leastMilliseconds: [...now, ...ahead].reduce((sum, { size }) => sum + size, 0) / MOST_POINTS_PER_MILLISECOND,
    async prepare(between) {
      between();
      for (const forest of now) await forest.write(buffer, pacer, between);
      Atomics.store(counters, Counter.RecordsReady, 1);
      for (const forest of ahead) await forest.write(buffer, pacer, between);
    },
    collect: collector(buffer, layout.threads, layout.ring, async (sheet) => {
      if (!(output instanceof Uint32Array)) await output.add(sheet, pacer);
    }),
    report: () => pass.report(Atomics.load(counters, Counter.CountTasksDone) / (layout.tasks + 1)),
  });
  if (!(output instanceof Uint32Array)) return;
  await addNeighbors(output, new Uint32Array(buffer, layout.neighbors), pass.parts[1], pacer);
}

function addNeighbors(output: Uint32Array, table: Uint32Array, centers: Part, pacer: Pacer): Promise<void> {
  const bins = output.length / centers.points.positions.size;
  return pacer.inChunks(sizeOf(centers), (start, end) => {
    for (let i = start; i < end; i++) {
      const row = centers.rows?.[i] ?? i;
      for (let bin = 0; bin < bins; bin++) output[row * bins + bin] += table[i * bins + bin];
    }
  }, bins);
}
