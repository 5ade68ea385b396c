/** The only file in this folder that depends on the runtime. Nothing in it needs a permission. */

const BAR_WIDTH = 30;
const CLEAR_REST_OF_LINE = "\x1b[K";

/**
 * A callback for `onProgress` that draws a bar on standard error and ends its line when the fraction reaches 1. Where
 * standard error is not a terminal, as in a log file or a notebook, it draws nothing.
 *
 * @example
 * ```ts
 * const onProgress = progressBar("RR");
 * onProgress(0.5); // RR [###############---------------]  50%
 * ```
 */
export function progressBar(label: string): (fraction: number) => void {
  if (typeof Deno === "undefined" || !Deno.stderr.isTerminal()) return () => {};
  let shown: number | undefined;
  return (fraction) => {
    const percent = fraction > 0 ? Math.min(100, Math.floor(100 * fraction)) : 0;
    if (percent === shown) return;
    shown = percent;
    const bar = "#".repeat(Math.floor(BAR_WIDTH * percent / 100)).padEnd(BAR_WIDTH, "-");
    const ending = percent === 100 ? "\n" : "";
    writeToStderr(`\r${label} [${bar}] ${String(percent).padStart(3)}%${CLEAR_REST_OF_LINE}${ending}`);
  };
}

function writeToStderr(text: string): void {
  const bytes = new TextEncoder().encode(text);
  for (let written = 0; written < bytes.length;) written += Deno.stderr.writeSync(bytes.subarray(written));
}
