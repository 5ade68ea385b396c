/** The only file in this folder that depends on the runtime. Nothing in it needs a permission. */
import type { Result } from "./result.ts";
import { escapeHtml, summaryHtml, summaryText } from "./result_summary.ts";
import { isResult } from "./result_table.ts";

type Listener = (fraction: number) => void;

const BAR_WIDTH = 30;
const CLEAR_REST_OF_LINE = "\x1b[K";

/** In a notebook, a call gets a bar unasked once it has taken this long. A bar is redrawn no sooner than the second. */
const LONG_CALL_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 200;

const NOTEBOOK_VIEW = Symbol.for("Jupyter.display");

function textView(this: Result): string {
  return summaryText(this);
}

function notebookView(this: Result): Record<string, string> {
  return { "text/html": summaryHtml(this), "text/plain": summaryText(this) };
}

/** These are not enumerable, so a result stays plain data to whatever copies, compares or saves it. */
const VIEWS: PropertyDescriptorMap = {
  [Symbol.for("Deno.customInspect")]: { value: textView },
  [Symbol.for("nodejs.util.inspect.custom")]: { value: textView },
  [NOTEBOOK_VIEW]: { value: notebookView },
};

/** The result, with any counts or results in it, made to print as a summary and to show as a table in a notebook. */
export function presentable<T extends Result>(result: T): T {
  if (NOTEBOOK_VIEW in result) return result;
  const terms = Object.entries((result as { counts?: object }).counts ?? {});
  const hasTerms = terms.length > 0 && terms.every(([, term]) => isResult(term));
  const counts = hasTerms && { counts: Object.fromEntries(terms.map(([name, term]) => [name, presentable(term)])) };
  const { results } = result as { results?: unknown }, hasParts = Array.isArray(results) && results.every(isResult);
  return Object.defineProperties({ ...result, ...counts, ...hasParts && { results: results.map(presentable) } }, VIEWS);
}

/**
 * A callback for `onProgress` that draws a bar: in a notebook, or on standard error if that is a terminal. Elsewhere,
 * as in a log file, it draws nothing.
 *
 * @example
 * ```ts
 * import { progressBar } from "@twopoint/twopoint";
 *
 * const onProgress = progressBar("RR");
 * onProgress(0.5); // RR [###############---------------]  50%
 * ```
 */
export function progressBar(label: string): (fraction: number) => void {
  return notebookBar(label, 0) ?? terminalBar(label) ?? (() => {});
}

/** A bar that appears only if its call turns out to be long. There is none outside a notebook. */
export function longCallBar(label: string): Listener | undefined {
  return notebookBar(label, LONG_CALL_MILLISECONDS);
}

function notebookBar(label: string, delay: number): Listener | undefined {
  const kernel = notebookKernel(), started = performance.now();
  if (kernel === undefined) return undefined;
  let nextDraw = started + delay, id: string | undefined;
  return (fraction) => {
    const now = performance.now(), percent = percentOf(fraction);
    if (now < nextDraw && (percent < 100 || id === undefined)) return;
    nextDraw = now + REDRAW_MILLISECONDS;
    const type = id === undefined ? "display_data" : "update_display_data";
    const status = percent === 100 ? `done in ${((now - started) / 1000).toFixed(1)} s` : `${percent}%`;
    const data = {
      "text/html": `<div>${escapeHtml(label)} <progress value="${percent}" max="100"></progress> ${status}</div>`,
      "text/plain": `${label} ${status}`,
    };
    kernel.broadcast(type, { data, metadata: {}, transient: { display_id: id ??= crypto.randomUUID() } });
  };
}

/** Outside a kernel, reading `Deno.jupyter` throws. */
function notebookKernel(): typeof Deno.jupyter | undefined {
  try {
    return Deno.jupyter;
  } catch {
    return undefined;
  }
}

function terminalBar(label: string): Listener | undefined {
  if (typeof Deno === "undefined" || !Deno.stderr.isTerminal()) return undefined;
  let shown: number | undefined;
  return (fraction) => {
    const percent = percentOf(fraction);
    if (percent === shown) return;
    shown = percent;
    const bar = "#".repeat(Math.floor(BAR_WIDTH * percent / 100)).padEnd(BAR_WIDTH, "-");
    const ending = percent === 100 ? "\n" : "";
    writeToStderr(`\r${label} [${bar}] ${String(percent).padStart(3)}%${CLEAR_REST_OF_LINE}${ending}`);
  };
}

function percentOf(fraction: number): number {
  return fraction > 0 ? Math.min(100, Math.floor(100 * fraction)) : 0;
}

function writeToStderr(text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let written = 0; written < bytes.length;) written += Deno.stderr.writeSync(bytes.subarray(written));
}
