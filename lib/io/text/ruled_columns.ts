import type { Dialect, Layout, Window } from "./layout.ts";
import { linesOf, Records } from "./records.ts";

/**
 * Fixed columns, if the header ends in a rule with a run of dashes for each and every row in the window keeps to them.
 * Split at blanks, a row with a blank in one cell and nothing in another would shift unseen.
 */
export function ruledDialect(window: Window, { dialect, headerLine, width }: Layout): Dialect | undefined {
  if (dialect.delimiter !== " " || headerLine === 0) return undefined;
  const rule = linesOf(window).find(({ number }) => number === headerLine)?.text.trimEnd() ?? "";
  const runs = [...rule.matchAll(/[-=]+/g)];
  if (!/^[-= ]+$/.test(rule) || runs.length !== width) return undefined;
  const ruled = { ...dialect, bars: [...runs.map(({ index }) => index - 1), rule.length] };
  const records = new Records(window, ruled);
  while (records.next()) {
    if (records.line > headerLine && !records.isComment && records.isMisaligned) return undefined;
  }
  return ruled;
}
