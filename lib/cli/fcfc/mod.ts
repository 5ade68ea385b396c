/** `twopoint fcfc`, which runs the configs of FCFC_2PT_BOX and FCFC_2PT. */
import { quote, VERSION } from "../../core/mod.ts";
import { statOf } from "../check_outputs.ts";
import { readConfigText } from "../config/config_text.ts";
import { warnOfRepeatedWork } from "../job/scheduler.ts";
import { Reporter } from "../reporter.ts";
import type { Terminal } from "../terminal.ts";
import { UsageError } from "../usage_error.ts";
import { settleFiles } from "./existing_files.ts";
import { type Flags, parseFlags } from "./flags.ts";
import { help, template } from "./help.ts";
import { jobOf } from "./job.ts";
import { runJob } from "./run_job.ts";
import { Settings, whole } from "./settings.ts";
import { parseConfig } from "./syntax.ts";

const USUAL_CONFIGS = ["fcfc_2pt_box.conf", "fcfc_2pt.conf"];
const THREADS = whole(1, 1024);

export async function run(args: string[], terminal: Terminal): Promise<void> {
  const flags = parseFlags(args);
  if (flags.help) return terminal.print(help());
  if (flags.template) return terminal.print(template());
  if (flags.version) return terminal.print(`twopoint ${VERSION}, for the configs of FCFC 1.0.1\n`);
  const config = flags.conf ?? usualConfig(flags), threads = threadsOf(flags, terminal);
  const { warn } = new Reporter(terminal);
  const entries = config === undefined ? [] : parseConfig(await readConfigText(config), config);
  if (entries.length + flags.entries.length === 0) throw new UsageError(`${config} gives no key a value`);
  const job = await jobOf(new Settings(entries, flags.entries, warn));
  warnOfRepeatedWork(terminal.env, "Start one process, which uses threads; fcfc has no MPI", warn);
  const reporter = new Reporter(terminal, !job.verbose);
  if (config !== flags.conf) reporter.note(`The config is ${config}`);
  await runJob(job, { reused: await settleFiles(job, config, terminal), threads }, reporter);
}

/** Flags alone can make a whole config. */
function usualConfig({ entries }: Flags): string | undefined {
  const found = USUAL_CONFIGS.filter((path) => statOf(path)?.isFile);
  if (found.length > 1) throw new UsageError(`both ${found.join(" and ")} are here; choose one with -c`);
  if (found.length > 0 || entries.length > 0) return found[0];
  throw new UsageError("fcfc needs a config, as -c FILE. twopoint fcfc --template prints one to fill in");
}

function threadsOf({ threads }: Flags, terminal: Terminal): number | undefined {
  const count = THREADS.parse(threads ?? terminal.env("OMP_NUM_THREADS") ?? "");
  if (count !== undefined || threads === undefined) return count;
  throw new UsageError(`--threads must be ${THREADS.wanted}, but is ${quote(threads)}`);
}
