/** From the files to the PSF, with a report of each step. */
import { fitPsf, type FitRound, type Psf, readStars, selectStars, starSummary } from "../../psf/mod.ts";
import { withoutSignalHandlers } from "../interrupt.ts";
import type { Reporter } from "../reporter.ts";
import type { Job } from "./job.ts";

export async function fit({ input, select, psf: config }: Job, reporter: Reporter): Promise<Psf> {
  const onWarning = reporter.warn, onRound = (round: FitRound): void => reporter.note(lineOf(round));
  const onProgress = reporter.terminal.isScreen ? reporter.progress("reading") : undefined;
  const field = await readStars(input, { onWarning, onProgress });
  const chips = field.chips.length;
  reporter.note(`read ${field.stars.length} stars from ${chips} chip${chips === 1 ? "" : "s"}`);
  const psf = withoutSignalHandlers(() => fitPsf(selectStars(field, select), config, { onWarning, onRound }));
  const capped = psf.stars.filter((star) => star.weightScale !== undefined).length;
  if (capped > 0) reporter.note(`${capped} stars are weighted down to select.max_snr, which lowers their chi-square`);
  reporter.note(summaryOf(psf));
  return psf;
}

function lineOf({ chipnum, round, used, chisq, dof }: FitRound): string {
  const chip = chipnum === undefined ? "" : `chip ${chipnum}, `;
  return `${chip}round ${round}: ${used} stars, chi-square ${chisq.toFixed(1)} for ${dof} degrees of freedom`;
}

function summaryOf(psf: Psf): string {
  const { total, used, reserved, flagged } = starSummary(psf);
  const reasons = Object.entries(flagged).map(([reason, count]) => `${count} ${reason}`).join(", ");
  const counts = `${used} used, ${reserved} reserved, ${total - used - reserved} flagged`;
  return `${total} stars: ${counts}${reasons && ` (${reasons})`}`;
}
