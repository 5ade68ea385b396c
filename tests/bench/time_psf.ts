/** The same as `time_piff.py`, for twopoint. */
import { run } from "../../lib/cli/psf/mod.ts";
import { processTerminal } from "../../lib/cli/terminal.ts";

const started = performance.now();
await run([Deno.args[0], "--overwrite", "--quiet"], processTerminal());
console.log((performance.now() - started) / 1000);
