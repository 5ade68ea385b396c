/** Ctrl-C, and the signal by which a scheduler ends a job. */
import { removePartialFiles } from "../io/mod.ts";
import { report, type Terminal } from "./terminal.ts";

/** With the exit code that a shell gives to each. */
const SIGNALS: [Deno.Signal, number][] = Deno.build.os === "windows"
  ? [["SIGINT", 130]]
  : [["SIGINT", 130], ["SIGTERM", 143]];

let handlers: [Deno.Signal, () => void][] = [];

/** Makes those signals end the process at once, without leaving a file half written. Commands need do nothing. */
export function exitOnInterrupt(terminal: Terminal): void {
  handlers = SIGNALS.map(([signal, code]) => [signal, () => {
    removePartialFiles();
    report(terminal, `twopoint: interrupted by ${signal}`);
    Deno.exit(code);
  }]);
  for (const handler of handlers) Deno.addSignalListener(...handler);
}

/** For work that writes no file and never yields, during which a handler could not run. Without one, a signal kills. */
export function withoutSignalHandlers<T>(work: () => T): T {
  for (const handler of handlers) Deno.removeSignalListener(...handler);
  try {
    return work();
  } finally {
    for (const handler of handlers) Deno.addSignalListener(...handler);
  }
}
