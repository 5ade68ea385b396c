/** Labels with italics, subscripts and superscripts. Only the library's own literals are read as markup. */

export interface Span {
  text: string;
  italic?: boolean;
  shift?: "sub" | "super";
}

export type Text = readonly Span[];

const MARKUP = /(\*[^*]+\*|[_^]\{[^}]+\})/;

/** In the literal parts, `*x*` is italic, `_{x}` a subscript and `^{x}` a superscript. What is inserted stays as it is. */
export function math(literals: TemplateStringsArray, ...inserts: (string | number | Text)[]): Text {
  return literals.flatMap((literal, index) => {
    const insert = inserts[index] ?? [];
    return [
      ...literal.split(MARKUP).filter(Boolean).map(spanOf),
      ...typeof insert === "object" ? insert : plain(insert),
    ];
  });
}

export function plain(text: string | number): Text {
  return [{ text: typeof text === "number" ? numeral(text) : text }];
}

export function raised(exponent: number): Text {
  return [{ text: numeral(exponent), shift: "super" }];
}

/** Leaves out the parts that are absent or empty. */
export function joined(parts: (Text | undefined)[], separator: string): Text {
  return parts.filter((part): part is Text => stringOf(part) !== "").flatMap((part, i) =>
    i === 0 ? part : [...plain(separator), ...part]
  );
}

export function stringOf(text: Text | undefined): string {
  return text?.map((span) => span.text).join("") ?? "";
}

/** A number to four digits, with a true minus sign. */
export function numeral(value: number): string {
  return String(Number(value.toPrecision(4))).replace("-", "−");
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

function spanOf(piece: string): Span {
  if (!MARKUP.test(piece)) return { text: piece };
  if (piece[0] === "*") return { text: piece.slice(1, -1), italic: true };
  return { text: piece.slice(2, -1), shift: piece[0] === "_" ? "sub" : "super" };
}
