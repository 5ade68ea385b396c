/** The commands. Each is loaded on first use. */
import type { Terminal } from "./terminal.ts";

/** Does a command, given the arguments after its name as they were typed. It answers `--help` itself. */
export type Run = (args: string[], terminal: Terminal) => Promise<void>;

interface Command {
  summary: string;
  load(): Promise<{ run: Run }>;
}

export const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries<Command>({
  correlate: { summary: "measure a correlation function, with errors", load: () => import("./correlate.ts") },
  count: { summary: "count pairs, or correlate shears and other fields", load: () => import("./count.ts") },
  tomography: { summary: "measure cosmic shear between redshift bins", load: () => import("./tomography.ts") },
  merge: { summary: "join the shards of a job", load: () => import("./merge.ts") },
  info: { summary: "describe a catalog or a saved result", load: () => import("./info.ts") },
  plot: { summary: "draw saved results or a catalog", load: () => import("./plot.ts") },
  mock: { summary: "generate a mock catalog or randoms", load: () => import("./mock.ts") },
  simulate: { summary: "draw images from a config of GalSim", load: () => import("./simulate/mod.ts") },
  fcfc: { summary: "run a config of FCFC_2PT_BOX or FCFC_2PT", load: () => import("./fcfc/mod.ts") },
  corr2: { summary: "run a config of TreeCorr's corr2", load: () => import("./corr2/mod.ts") },
  psf: { summary: "fit and check a PSF, from a config of Piff", load: () => import("./psf/mod.ts") },
}));
