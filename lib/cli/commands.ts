/** The commands. Each is loaded on first use. */
import type { Terminal } from "./terminal.ts";

/** Does a command, given the arguments after its name as they were typed. It answers `--help` itself. */
export type Run = (args: string[], terminal: Terminal) => Promise<void>;

interface Command {
  summary: string;
  load(): Promise<{ run: Run }>;
}

export const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries<Command>({
  fcfc: { summary: "Runs a config of FCFC_2PT_BOX or FCFC_2PT", load: () => import("./fcfc/mod.ts") },
}));
