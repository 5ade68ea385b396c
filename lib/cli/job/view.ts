/** What is shown of a correlation: its projection, and a fit. */
import type { Result } from "../../core/mod.ts";
import {
  type Correlation,
  type Estimate,
  fitPowerLaw,
  multipoles,
  type MultipolesOptions,
  type PowerLawFit,
  projected,
  wedges,
} from "../../estimators/mod.ts";
import { EDGES } from "../settings/file_values.ts";
import { flagOf, type Group } from "../settings/setting.ts";
import { choice, NUMBER, NUMBERS, RANGE, SWITCH } from "../settings/value_types.ts";
import { messageOf, UsageError } from "../usage_error.ts";

type Projection = "wp" | "multipoles" | "wedges" | "none";

export interface View extends Pick<MultipolesOptions, "ells" | "rule"> {
  projection?: Projection;
  wpPimax?: number;
  wedges?: number[];
  fit?: boolean;
  fitRange?: [number, number];
}

export const VIEW: Group = {
  title: "Projection",
  settings: [
    {
      key: "projection",
      type: choice("wp", "multipoles", "wedges", "none"),
      help: "what is printed, saved and drawn (wp in mode rppi, multipoles in smu)",
    },
    { key: "wpPimax", type: NUMBER, help: "the edge of pi at which wp stops (the last)" },
    { key: "ells", type: NUMBERS, help: "the orders of the multipoles (0,2,4)" },
    { key: "rule", type: choice("integral", "midpoint"), help: "their weight for a bin of mu (integral)" },
    { key: "wedges", type: EDGES, help: "the edges of wedges in mu" },
    { key: "fit", type: SWITCH, help: "fit a power law, for r0 and gamma" },
    { key: "fitRange", type: RANGE, help: "fit it to these separations only" },
  ],
};

const OWNERS: Record<string, Projection> = { wpPimax: "wp", ells: "multipoles", rule: "multipoles", wedges: "wedges" };

/** The result that is printed and saved. */
export function viewOf(result: Result, view: View): Result {
  if (result.kind === "correlate") return project(result as Correlation, view);
  const [stray] = Object.keys(view);
  if (stray === undefined) return result;
  throw new UsageError(`${flagFor(stray)} is for a result of correlate, but this is one of ${result.kind}`);
}

export function fitOf(shown: Result, { fitRange, fit = fitRange !== undefined }: View): PowerLawFit | undefined {
  return fit ? fitPowerLaw(shown as Estimate, { range: fitRange, onWarning: () => {} }) : undefined;
}

/** Refuses a fit that no values could save. */
export function checkFit(shown: Result, view: View): void {
  try {
    fitOf(shown, view);
  } catch (error) {
    const message = messageOf(error);
    if (message.startsWith("range")) throw new UsageError(`--fit-${message}`);
    if (message.includes("separation alone")) throw new UsageError("--fit needs multipoles that start with order 0");
  }
}

/** A projection keeps the counts, from which any other can be made later. Its warnings are in it. */
function project(cf: Correlation, view: View): Result & Pick<Correlation, "counts"> {
  const usual = view.wedges ? "wedges" : cf.mode === "rppi" ? "wp" : cf.mode === "smu" ? "multipoles" : "none";
  const { projection = usual, wpPimax, ells, rule } = view, onWarning = (): void => {};
  const stray = Object.keys(view).find((key) => (OWNERS[key] ?? projection) !== projection);
  if (stray !== undefined) {
    throw new UsageError(`${flagFor(stray)} is for the projection ${OWNERS[stray]}, but that is ${projection} here`);
  }
  if (projection === "none") return cf;
  if (projection === "wedges" && !view.wedges) throw new UsageError("wedges need their edges, as in --wedges 0,0.5,1");
  const projections = {
    wp: () => projected(cf, { pimax: wpPimax, onWarning }),
    multipoles: () => multipoles(cf, { ells, rule, onWarning }),
    wedges: () => wedges(cf, view.wedges!, { onWarning }),
  };
  return { ...projections[projection](), counts: cf.counts };
}

function flagFor(key: string): string {
  return `--${flagOf(VIEW.settings.find((setting) => setting.key === key)!)}`;
}
