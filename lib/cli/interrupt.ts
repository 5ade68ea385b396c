/** Ctrl-C, and the signal by which a scheduler ends a job. */
import { removePartialFiles } from "../io/mod.ts";
import { report, type Terminal } from "./terminal.ts";

/** With the exit code that a shell gives to each. */
const SIGNALS: [Deno.Signal, number][] = Deno.build.os === "windows"
  ? [["SIGINT", 130]]
  : [["SIGINT", 130], ["SIGTERM", 143]];

/** Makes those signals end the process at once, without leaving a file half written. Commands need do nothing. */
export function exitOnInterrupt(terminal: Terminal): void {
  for (const [signal, code] of SIGNALS) {
    Deno.addSignalListener(signal, () => {
      removePartialFiles();
      report(terminal, `twopoint: interrupted by ${signal}`);
      Deno.exit(code);
    });
  }
}
