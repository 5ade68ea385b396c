/** Figures of the statistics of a PSF model. */
import { checkKeys, quote } from "../../core/mod.ts";
import type { Drawing } from "../draw/page.ts";
import type { PlotOptions } from "../options.ts";
import { drawFieldMaps } from "./field_maps.ts";
import { drawHistograms } from "./histograms.ts";
import { drawRho, isRho } from "./rho.ts";
import { drawStamps } from "./stamps.ts";
import type { PsfStatistic } from "./statistics.ts";
import { drawWhiskers } from "./whiskers.ts";

export type { PsfStatistic };

const COMMON_OPTIONS = ["type", "title", "width", "onWarning"];
const OWN_OPTIONS = {
  rhoStatistics: ["height", "labels", "xRange", "yRange", "yScale"],
  shapeHistograms: ["height"],
  fieldMaps: [],
  whiskers: ["whiskerScale", "residualScale"],
  starStamps: [],
};

/** These figures have several panels, and so take the width of a page. */
const WIDTH = 900;
const LEAST_WIDTH = 600;

export function isPsfStatistic(input: unknown): input is PsfStatistic {
  const kind = (input as { kind?: unknown } | null)?.kind;
  return isRho(Array.isArray(input) ? input[0] : input) ||
    (typeof kind === "string" && Object.hasOwn(OWN_OPTIONS, kind));
}

export function drawPsfStatistic(statistic: PsfStatistic, given: PlotOptions): Drawing {
  const kind = "kind" in statistic ? statistic.kind : "rhoStatistics",
    options = { ...given, width: given.width ?? WIDTH };
  checkKeys(`The figure of ${kind}`, given, [...COMMON_OPTIONS, ...OWN_OPTIONS[kind]]);
  if ((given.type ?? "psf") !== "psf") throw new TypeError(`type ${quote(given.type)} cannot show ${kind}`);
  if (options.width < LEAST_WIDTH) {
    throw new RangeError(`width is ${options.width}, but the figure of ${kind} needs at least ${LEAST_WIDTH}`);
  }
  if (!("kind" in statistic)) return drawRho([statistic].flat(), options);
  switch (statistic.kind) {
    case "shapeHistograms":
      return drawHistograms(statistic, options);
    case "fieldMaps":
      return drawFieldMaps(statistic, options);
    case "whiskers":
      return drawWhiskers(statistic, options);
    case "starStamps":
      return drawStamps(statistic, options);
  }
}
