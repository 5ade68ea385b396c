/** A result in brief: as a few lines of text, and as an HTML table. */
import { product } from "./arithmetic.ts";
import type { Result } from "./result.ts";
import { axesOf, binLimits, valueColumns } from "./result_table.ts";

/** How many values of a column, and rows of a table, are shown from its start and from its end. */
const TEXT_VALUES = { head: 4, tail: 1 };
const TABLE_ROWS = { head: 25, tail: 5 };

const DIGITS = 5;
const LONGEST_TEXT = 300;

/** Fields that the heading or the warnings already tell of, or that mean nothing to a reader. */
const UNLISTED = ["kind", "warnings", "shape", "mode", "fingerprints", "shard"];

interface Digest {
  heading: string;
  bins: number;
  columns: [name: string, values: Float64Array][];
  /** Each of the other fields: short ones with their values, and the rest by name. */
  facts: string[];
  others: string[];
}

export function summaryText(result: Result): string {
  const { heading, bins, columns, facts, others } = digestOf(result);
  const width = Math.max(0, ...columns.map(([name]) => name.length));
  const lines = columns.map(([name, values]) =>
    `${name.padEnd(width)}  ${
      shownRows(bins, TEXT_VALUES).map((row) => row < 0 ? "..." : spell(values[row])).join(", ")
    }`
  );
  if (facts.length > 0) lines.push(facts.join(", "));
  lines.push(
    `other fields: ${others.join(", ")}`,
    ...result.warnings.map((warning) => `warning: ${cutShort(warning)}`),
  );
  // Control characters in a user's text must not steer the terminal.
  return [heading, ...lines].map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n  ");
}

export function summaryHtml(result: Result): string {
  const { heading, bins, columns, facts } = digestOf(result), rows = shownRows(bins, TABLE_ROWS);
  const notes = [
    facts.join(", "),
    rows.includes(-1) ? `${rows.length - 1} of ${bins} rows; rows(result) has them all` : "",
    ...result.warnings.map((warning) => `Warning: ${warning}`),
  ];
  const paragraphs = notes.filter((note) => note !== "").map((note) => `<div><small>${escapeHtml(note)}</small></div>`);
  return `<div><strong>${escapeHtml(heading)}</strong>${tableOf(result, columns, rows)}${paragraphs.join("")}</div>`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tableOf(result: Result, columns: Digest["columns"], rows: number[]): string {
  if (columns.length === 0) return "";
  const names = [...Object.keys(binLimits(result, 0)), ...columns.map(([name]) => name)];
  const cellsOf = (row: number): string[] =>
    row < 0
      ? names.map(() => "…")
      : [...Object.values(binLimits(result, row)), ...columns.map(([, values]) => values[row])].map(spell);
  const line = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
  const body = rows.map((row) => line("td", cellsOf(row))).join("");
  return `<table style="text-align:right"><thead>${line("th", names)}</thead><tbody>${body}</tbody></table>`;
}

function digestOf(result: Result): Digest {
  // A loaded result may be of a kind that has no bins.
  const axes = ["edges", "radii", "R"].some((name) => name in result) ? axesOf(result) : [];
  const bins = axes.length === 0 ? 0 : product(axes.map((axis) => Object.values(axis)[0].length));
  const columns = valueColumns(result, bins).filter(([name]) => name !== "ravg" || result.options.outputAvg);
  const rest = Object.entries(result).filter(([name]) =>
    !UNLISTED.includes(name) && !columns.some(([other]) => other === name)
  );
  const isShort = (value: unknown): boolean =>
    typeof value !== "object" || (Array.isArray(value) && value.length <= 4 && value.every(Number.isFinite));
  const { kind, shard } = result, title = shard ? `${kind}, shard ${shard.index} of ${shard.count}` : kind;
  return {
    heading: cutShort([title, axes.map(describeAxis).join(", ")].filter(Boolean).join(": ")),
    bins,
    columns,
    facts: rest.filter(([, value]) => isShort(value)).map(([name, value]) =>
      cutShort(`${name} = ${[value].flat().map(spell).join(" and ")}`)
    ),
    others: rest.filter(([, value]) => !isShort(value)).map(([name]) => name),
  };
}

/** An axis has either two columns of limits or one of values. */
function describeAxis(axis: Record<string, Float64Array>): string {
  const [name] = Object.keys(axis), [lows, highs = lows] = Object.values(axis);
  const range = `${spell(lows[0])} to ${spell(highs.at(-1))}`;
  if (name === "bin1") return `${lows.length} pair${lows.length === 1 ? "" : "s"} of redshift bins`;
  if (lows === highs) return `${name} ${lows.length <= 5 ? lows.join(", ") : range}`;
  return `${name.replace(/min$/, "")} ${range} in ${lows.length} bin${lows.length === 1 ? "" : "s"}`;
}

/** -1 stands for the rows that are left out. */
function shownRows(count: number, { head, tail }: { head: number; tail: number }): number[] {
  const run = (start: number, length: number): number[] => Array.from({ length }, (_, i) => start + i);
  return count <= head + 2 * tail ? run(0, count) : [...run(0, head), -1, ...run(count - tail, tail)];
}

/** Counts keep all their digits. */
function spell(value: unknown): string {
  if (typeof value !== "number" || Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(DIGITS));
  return Math.abs(rounded) >= 10 ** DIGITS || Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

function cutShort(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text;
}
