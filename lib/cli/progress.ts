/** Progress with the time left: a bar on a screen, and a few lines in a log file. */
import { CLEAR_LINE, printable, type Terminal } from "./terminal.ts";

const BAR_WIDTH = 30;
const REDRAW_SECONDS = 0.1;

/** A log gets its first line after this long, and then ever fewer, down to one in the longest wait. */
const LOG_SECONDS = { first: 2, longest: 300 };

/** A listener for the library's `onProgress`. Make it just before the call, since its clock starts now. */
export function progressWithTimeLeft(
  terminal: Terminal,
  label: string,
  seconds: () => number = () => performance.now() / 1000,
): (fraction: number) => void {
  const started = seconds();
  let next = terminal.isScreen ? 0 : LOG_SECONDS.first;
  return (fraction) => {
    const elapsed = seconds() - started, isDone = fraction >= 1;
    if (elapsed < next && !isDone) return;
    next = elapsed + (terminal.isScreen ? REDRAW_SECONDS : Math.min(elapsed, LOG_SECONDS.longest));
    const line = `${printable(label)} ${barOf(fraction)} ${timeOf(fraction, elapsed)}`.trimEnd();
    terminal.printError(terminal.isScreen ? `${CLEAR_LINE}${line}${isDone ? "\n" : ""}` : `${line}\n`);
  };
}

function barOf(fraction: number): string {
  const bar = "#".repeat(Math.floor(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, "-");
  return `[${bar}] ${String(Math.floor(100 * fraction)).padStart(3)}%`;
}

function timeOf(fraction: number, elapsed: number): string {
  if (fraction >= 1) return `in ${duration(elapsed)}`;
  return fraction > 0 ? `${duration(elapsed * (1 - fraction) / fraction)} left` : "";
}

function duration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds), minutes = Math.floor(whole / 60);
  if (minutes === 0) return `${whole} s`;
  return minutes < 60 ? `${minutes} min ${whole % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
