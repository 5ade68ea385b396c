/** Shared WASM memories, each with the kernels that run in it. */
import { KERNELS, LIMITS_OFFSET } from "../../wasm/embedded.ts";
import type { Step } from "../../wasm/abi.ts";

const PAGE_BYTES = 65536;

/**
 * A memory has one of a few fixed sizes, because V8 checks accesses faster in a memory that cannot grow. Pages that
 * are never touched cost nothing.
 */
const SIZES = [2 ** 26, 2 ** 28, 2 ** 30, 2 ** 32];

/** The most that one job can use. The last page is left out so that no address wraps around. */
export const MAX_WORKSPACE_BYTES = 2 ** 32 - PAGE_BYTES;

/**
 * Idle workers collect no garbage, so a memory that they have seen is slow to be freed. Memories are therefore kept
 * and reused, and calls beyond this number wait their turn.
 */
const MAX_WORKSPACES = 4;

/** The exports of `wasm/main.ts`. */
export interface Kernels {
  begin(scratch: number, ring: number, cells: number): void;
  step(): Step;
  finish(): void;
  multiplyPanels(first: number, second: number, length: number, products: number): void;
}

/** A memory, and the calling thread's instance of the kernels in it. */
export interface Workspace {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  kernels: Kernels;
}

const modules = new Map<number, WebAssembly.Module>();
const idle: Workspace[] = [];
const queue = new Set<() => void>();
let inUse = 0;

/** Lends a workspace of at least `bytes` to `work`. Its contents are left over from earlier jobs. */
export async function withWorkspace<T>(
  bytes: number,
  signal: AbortSignal | undefined,
  work: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  while (inUse === MAX_WORKSPACES) await nextRelease(signal);
  const workspace = takeWorkspace(bytes);
  inUse++;
  try {
    return await work(workspace);
  } finally {
    inUse--;
    idle.push(workspace);
    for (const wake of queue) wake();
  }
}

/** Lends one to work that never pauses, and so need not wait its turn. */
export function withWorkspaceNow(bytes: number, work: (workspace: Workspace) => void): void {
  const workspace = takeWorkspace(bytes);
  work(workspace);
  if (inUse < MAX_WORKSPACES) idle.push(workspace);
}

async function nextRelease(signal: AbortSignal | undefined): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  const wake = (): void => resolve();
  queue.add(wake);
  signal?.addEventListener("abort", wake);
  if (!signal?.aborted) await promise;
  queue.delete(wake);
  signal?.removeEventListener("abort", wake);
  signal?.throwIfAborted();
}

function takeWorkspace(bytes: number): Workspace {
  const sizeOf = ({ memory }: Workspace): number => memory.buffer.byteLength;
  idle.sort((a, b) => sizeOf(a) - sizeOf(b));
  const fitting = idle.findIndex((workspace) => sizeOf(workspace) - PAGE_BYTES >= bytes);
  if (fitting >= 0) return idle.splice(fitting, 1)[0];
  if (inUse + idle.length === MAX_WORKSPACES) idle.shift();
  const pages = SIZES.find((size) => size - PAGE_BYTES >= bytes)! / PAGE_BYTES;
  const module = moduleFor(pages);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
  return { module, memory, kernels };
}

/** The kernels, with their memory's two limits set to `pages`. */
function moduleFor(pages: number): WebAssembly.Module {
  const known = modules.get(pages);
  if (known !== undefined) return known;
  const binary = Uint8Array.fromBase64(KERNELS);
  const leb128 = [(pages & 0x7f) | 0x80, ((pages >> 7) & 0x7f) | 0x80, pages >> 14];
  binary.set([...leb128, ...leb128], LIMITS_OFFSET);
  const module = new WebAssembly.Module(binary);
  modules.set(pages, module);
  return module;
}
