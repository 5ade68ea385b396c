/**
 * The `twopoint` command. This module is a program to run or to install, and exports nothing.
 *
 * @module
 */
import { exitOnInterrupt } from "./interrupt.ts";
import { main } from "./main.ts";
import { processTerminal } from "./terminal.ts";

if (import.meta.main) {
  const terminal = processTerminal();
  exitOnInterrupt(terminal);
  Deno.exit(await main(Deno.args, terminal));
}
