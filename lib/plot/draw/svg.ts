/** SVG elements as strings. All text passes through here, and is escaped. */
import { stringOf, type Text } from "../text.ts";

export const INK = "#111111";
export const FONT_SIZE = 14;

const SCRIPT_SIZE = 0.72;
const RISE = { sub: -0.22, super: 0.4 };

/** What XML cannot hold even when escaped. */
const FORBIDDEN = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

type Attributes = Record<string, string | number | undefined>;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Lettering {
  size?: number;
  anchor?: "start" | "middle" | "end";
  /** Text that is wider than this is set smaller. */
  room?: number;
  upright?: boolean;
  fill?: string;
}

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value!)}"`);
  return `<${name}${pairs.join("")}${children.length === 0 ? "/>" : `>${children.join("")}</${name}>`}`;
}

export function rectangle({ left, top, width, height }: Box, attributes: Attributes): string {
  return element("rect", { x: left, y: top, width, height, ...attributes });
}

/** Text whose baseline passes through (x, y). */
export function label(text: Text, x: number, y: number, lettering: Lettering = {}): string {
  const { size: wanted = FONT_SIZE, anchor = "middle", room = Infinity, upright, fill } = lettering;
  const size = wanted * Math.min(1, room / widthOf(text, wanted));
  // Not every viewer knows baseline-shift, but all know dy.
  const rises = text.map(({ shift }) => shift ? RISE[shift] * size : 0);
  const spans = text.map(({ text, italic, shift }, index) =>
    element("tspan", {
      dy: (rises[index - 1] ?? 0) - rises[index] || undefined,
      "font-size": shift && SCRIPT_SIZE * size,
      "font-style": italic ? "italic" : undefined,
    }, escaped(text))
  );
  const transform = `translate(${rounded(x)},${rounded(y)})${upright ? " rotate(-90)" : ""}`;
  const attributes = { transform, "font-size": size, "text-anchor": anchor, fill, "xml:space": "preserve" };
  return stringOf(text) === "" ? "" : element("text", attributes, ...spans);
}

/** An estimate, since the font is the viewer's. */
export function widthOf(text: Text, size = FONT_SIZE): number {
  let width = 0;
  for (const span of text) for (const letter of span.text) width += emsOf(letter) * (span.shift ? SCRIPT_SIZE : 1);
  return width * size;
}

export function rounded(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

function emsOf(letter: string): number {
  if (/[ijlftrI .,:;|()[\]/]/.test(letter)) return 0.31;
  return /[mwMW@%]/.test(letter) || letter >= "\u2e80" ? 0.95 : /[A-Z&]/.test(letter) ? 0.71 : 0.57;
}

function escaped(text: string): string {
  return text.replace(/[\t\n\r]/g, " ").replace(FORBIDDEN, "\ufffd")
    .replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}
