import type { StarField, StarFlag } from "./star.ts";

/** What became of the entries of the catalogs. The counts add up to `total`. */
export interface StarSummary {
  /** All entries. */
  total: number;
  /** Stars that are neither reserved nor flagged. */
  used: number;
  /** Reserved stars that are not flagged. */
  reserved: number;
  /** The others, by the reason. */
  flagged: Partial<Record<StarFlag, number>>;
}

/**
 * Counts the stars of a field or of a fitted PSF.
 *
 * @example
 * ```ts
 * import { starSummary, targetStar } from "@twopoint/twopoint/psf";
 *
 * const stars = [targetStar({ x: 10, y: 20, scale: 0.2 })];
 * const summary = starSummary({ stars, skipped: [{ chipnum: 0, x: -50, y: 3, flag: "off-chip" }] });
 * [summary.total, summary.used, summary.flagged["off-chip"]]; // 2, 1, 1
 * ```
 */
export function starSummary({ stars, skipped }: Pick<StarField, "stars" | "skipped">): StarSummary {
  const flagged: StarSummary["flagged"] = {}, good = stars.filter((star) => !star.flag);
  for (const { flag } of [...skipped, ...stars]) if (flag) flagged[flag] = (flagged[flag] ?? 0) + 1;
  const reserved = good.filter((star) => star.reserved).length;
  return { total: stars.length + skipped.length, used: good.length - reserved, reserved, flagged };
}
