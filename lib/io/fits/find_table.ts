import { quote } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import { BLOCK, type Header, readHeader } from "./header.ts";

const BINARY_TABLE = "a binary table";
const EXTENSION_START = "XTENSION";

/** Moves `input` to the rows of the binary table `hdu`, by default the first table, and returns its header. */
export async function findTable(input: Input, hdu: number | string | undefined): Promise<Header> {
  const passed: string[] = [];
  do {
    const header = await readHeader(input, passed.length);
    const kind = kindOf(header);
    const name = header.text("EXTNAME");
    if (hdu === undefined ? kind.endsWith("table") : isNamed(header, hdu)) {
      if (kind === BINARY_TABLE) return header;
      throw new RangeError(`HDU ${header.index} is ${kind}, but only binary tables can be read`);
    }
    passed.push(`${header.index}${name ? ` ${quote(name)}` : ""} (${kind})`);
    await skipData(input, header);
  } while (await atExtension(input));
  const sought = hdu === undefined ? "table" : `HDU ${quote(hdu)}`;
  throw new RangeError(`there is no ${sought}. The file's HDUs are ${passed.join(", ")}.`);
}

/** The error for an HDU with fewer bytes of data than its header claims. */
export function truncated(header: Header, needed: number, found: number): RangeError {
  return new RangeError(`the file is truncated: HDU ${header.index} needs ${needed} bytes of data, but has ${found}`);
}

function isNamed(header: Header, hdu: number | string): boolean {
  return typeof hdu === "number" ? header.index === hdu : header.text("EXTNAME")?.toUpperCase() === hdu.toUpperCase();
}

function kindOf(header: Header): string {
  const type = header.text("XTENSION");
  if (type === undefined) return "the primary array";
  if (type === "IMAGE" || header.text("ZIMAGE") === "T") return "an image";
  if (header.text("ZTABLE") === "T") return "a tile-compressed table";
  if (type === "TABLE") return "an ASCII table";
  return type === "BINTABLE" ? BINARY_TABLE : `an extension of type ${quote(type)}`;
}

async function skipData(input: Input, header: Header): Promise<void> {
  const size = dataSize(header);
  const skipped = await input.skip(Math.ceil(size / BLOCK) * BLOCK);
  if (skipped < size) throw truncated(header, size, skipped);
}

function dataSize(header: Header): number {
  const axes = header.count("NAXIS");
  if (axes === 0) return 0;
  let elements = 1;
  // Random groups mark themselves with a first axis of length 0, which does not count.
  for (let axis = header.text("GROUPS") === "T" ? 2 : 1; axis <= axes; axis++) elements *= header.count(`NAXIS${axis}`);
  return Math.abs(header.number("BITPIX")) / 8 * header.count("GCOUNT", 1) * (header.count("PCOUNT", 0) + elements);
}

/** The standard allows other records after the last HDU. A part of the keyword is a header that was cut short. */
async function atExtension(input: Input): Promise<boolean> {
  const start = String.fromCharCode(...await input.peek(EXTENSION_START.length));
  return start !== "" && EXTENSION_START.startsWith(start);
}
