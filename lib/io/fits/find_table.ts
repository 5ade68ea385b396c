import { quote } from "../../core/mod.ts";
import type { Input } from "../input/mod.ts";
import { skipExactly } from "../packed/mod.ts";
import { type Header, paddingAfter, readHeader } from "./header.ts";

const TABLE_KINDS: Record<string, string> = {
  BINTABLE: "a binary table",
  A3DTABLE: "a binary table",
  TABLE: "an ASCII table",
};
/** SExtractor puts the header of its image before the objects, as a table of one cell. */
const LDAC_HEADER = "LDAC_IMHEAD";
const EXTENSION_START = "XTENSION";

/** The header of each HDU in turn. While the caller holds one, `input` stands at its data. */
export async function* headersOf(input: Input): AsyncGenerator<Header> {
  let index = 0;
  do {
    const header = await readHeader(input, index++);
    yield header;
    await skipData(input, header);
  } while (await atExtension(input));
}

/** Moves `input` to the rows of the table `hdu`, by default the first table, and returns its header. */
export async function findTable(input: Input, hdu: number | string | undefined): Promise<Header> {
  const passed: string[] = [];
  for await (const header of headersOf(input)) {
    const kind = kindOf(header);
    const name = header.text("EXTNAME");
    if (hdu === undefined ? kind.endsWith("table") && name !== LDAC_HEADER : isNamed(header, hdu)) {
      if (Object.values(TABLE_KINDS).includes(kind)) return header;
      throw new RangeError(
        `HDU ${header.index} is ${kind}, but only plain tables can be read${
          kind.endsWith("table") ? "; unpack it with funpack" : ""
        }`,
      );
    }
    passed.push(`${header.index}${name ? ` ${quote(name)}` : ""} (${kind})`);
  }
  const sought = hdu === undefined ? "table" : `HDU ${quote(hdu)}`;
  throw new RangeError(`there is no ${sought}. The file's HDUs are ${passed.join(", ")}.`);
}

export function isNamed(header: Header, hdu: number | string): boolean {
  return typeof hdu === "number" ? header.index === hdu : header.text("EXTNAME")?.toUpperCase() === hdu.toUpperCase();
}

export function kindOf(header: Header): string {
  const type = header.text("XTENSION");
  if (type === undefined) return "the primary array";
  if (type === "IMAGE" || header.text("ZIMAGE") === "T") return "an image";
  if (header.text("ZTABLE") === "T") return "a tile-compressed table";
  return Object.hasOwn(TABLE_KINDS, type) ? TABLE_KINDS[type] : `an extension of type ${quote(type)}`;
}

async function skipData(input: Input, header: Header): Promise<void> {
  const size = dataSize(header);
  if (!Number.isSafeInteger(size)) {
    throw new RangeError(`HDU ${header.index} claims ${size} bytes of data, which cannot be`);
  }
  await skipExactly(input, size, `HDU ${header.index}`);
  await input.skip(paddingAfter(size));
}

export function dataSize(header: Header): number {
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
