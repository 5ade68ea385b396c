/** From a command line to an exit code. */
import { quote, VERSION } from "../core/mod.ts";
import { COMMANDS } from "./commands.ts";
import { report, type Terminal } from "./terminal.ts";
import { messageOf, suggestion, UsageError } from "./usage_error.ts";

const EXIT = { done: 0, badData: 1, wrongCall: 2 };

/** Runs a command line, and reports any error as a message. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await dispatch(args, terminal);
    return EXIT.done;
  } catch (error) {
    report(terminal, `twopoint: ${messageOf(error)}`);
    return error instanceof UsageError ? EXIT.wrongCall : EXIT.badData;
  }
}

async function dispatch([name, ...args]: readonly string[], terminal: Terminal): Promise<void> {
  if (name === undefined) throw new UsageError(`a command is missing.\n\n${overview()}`);
  if (name === "--version" || name === "-V") return terminal.print(`twopoint ${VERSION}\n`);
  if (["help", "--help", "-h"].includes(name)) {
    const isGeneral = args.length === 0 || ["help", "--help", "-h"].includes(args[0]);
    return isGeneral ? terminal.print(`${overview()}\n`) : dispatch([args[0], "--help"], terminal);
  }
  const command = COMMANDS.get(name);
  if (command === undefined) {
    const names = [...COMMANDS.keys()];
    const advice = suggestion(name, [...names, "help", "--help", "--version"], `The commands are ${names.join(", ")}.`);
    throw new UsageError(`there is no command ${quote(name)}. ${advice}`);
  }
  await (await command.load()).run(args, terminal);
}

function overview(): string {
  const width = Math.max(...[...COMMANDS.keys()].map((name) => name.length));
  return [
    "Usage: twopoint COMMAND [ARGUMENTS]",
    "",
    "Commands:",
    ...[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(width)}  ${summary}`),
    "",
    "twopoint COMMAND --help has the options and an example; twopoint --version prints the version.",
  ].join("\n");
}
