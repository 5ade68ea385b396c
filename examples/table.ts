/** Prints columns of equal length under their names, aligned to the right. */
export function printTable(columns: Record<string, string[]>): void {
  const padded = Object.entries(columns).map(([name, cells]) => {
    const width = Math.max(name.length, ...cells.map((cell) => cell.length));
    return [name, ...cells].map((cell) => cell.padStart(width));
  });
  for (let row = 0; row < padded[0].length; row++) console.log(padded.map((cells) => cells[row]).join("   "));
}

/** The cells of a column of numbers. */
export function fixed(values: ArrayLike<number>, decimals: number): string[] {
  return Array.from(values, (value) => value.toFixed(decimals));
}

/** A count with its thousands marked. */
export function grouped(count: number): string {
  return count.toLocaleString("en-US");
}

/** The sum of a column. */
export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}
