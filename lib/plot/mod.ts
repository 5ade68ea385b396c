/**
 * Figures of results and catalogs.
 *
 * @module
 */
export type { Figure } from "./figure.ts";
export type { Model, PlotOptions, PlotType } from "./options.ts";
export { plot, type Plottable } from "./plot.ts";
export type * from "./psf/statistics.ts";
