import { SaxesParser } from "saxes";
import { damaged, type Input } from "../input/mod.ts";
import { type Field, fieldOf, parseValue } from "./fields.ts";

const STEP = 1 << 18;

/** The most bytes from one row to the next, or before the first. */
const MAX_ROW_BYTES = 1 << 26;
const MAX_DEPTH = 100;

export interface Row {
  line: number;
  cells: string[];
}

/** A VOTable as it streams by. The parser knows only XML's own five entities, and fetches nothing. */
export class Document {
  readonly fields: Field[] = [];
  /** Whether all fields are known. */
  hasHeader = false;
  hasEnded = false;
  /** Whether a server says that it left out rows. */
  isCutShort = false;
  readonly #input: Input;
  readonly #parser = new SaxesParser();
  readonly #open: string[] = [];
  #decoder?: TextDecoder;
  #rows: Row[] = [];
  #row: Row = { line: 0, cells: [] };
  #text = "";
  #sinceRow = 0;
  #hasTable = false;
  #isQueryFailed = false;

  constructor(input: Input) {
    this.#input = input;
    const addText = (text: string): void => {
      if (this.#open.at(-1) === "TD" || this.#isQueryFailed) this.#text += text;
    };
    this.#parser.on("opentag", ({ name, attributes }) => this.#enter(name.slice(name.indexOf(":") + 1), attributes));
    this.#parser.on("closetag", () => this.#leave());
    this.#parser.on("text", addText);
    this.#parser.on("cdata", addText);
    this.#parser.on("error", ({ message }) => {
      throw damaged("VOTable", message.replace(/^(\d+):\d+/, "line $1").replace(/\.$/, ""));
    });
  }

  /** Parses some more of the file. */
  async advance(): Promise<void> {
    const bytes = await this.#input.peek(STEP), { length } = bytes;
    if ((this.#sinceRow += length) > MAX_ROW_BYTES) {
      throw this.#refusal("a row or header is longer than the limit of 64 MiB");
    }
    this.#parser.write(this.#decode(bytes));
    await this.#input.skip(length);
    if (length > 0) return;
    this.#parser.close();
    this.hasEnded = true;
    if (!this.#hasTable) throw new RangeError("the VOTable file holds no table");
  }

  /** The rows that have been completed since the last call. */
  takeRows(): Row[] {
    return this.#rows.splice(0);
  }

  #decode(bytes: Uint8Array): string {
    this.#decoder ??= decoderFor(bytes);
    try {
      return this.#decoder.decode(bytes, { stream: bytes.length > 0 });
    } catch {
      throw damaged("VOTable", `it is not valid ${this.#decoder.encoding}`);
    }
  }

  #enter(name: string, attributes: Record<string, string>): void {
    const parent = this.#open.at(-1);
    if (this.#open.push(name) > MAX_DEPTH) throw this.#refusal(`elements are nested more than ${MAX_DEPTH} deep`);
    if (parent === undefined && name !== "VOTABLE") {
      throw new RangeError(`the file is XML, but its root is <${name}>, not <VOTABLE>`);
    }
    if (parent === "TD" || (parent === "TR") !== (name === "TD") || (parent === "TABLEDATA") !== (name === "TR")) {
      throw this.#refusal(`<${name}> does not belong inside <${parent}>`);
    }
    if (name === "TD") {
      if ((attributes.encoding ?? "none") !== "none") throw this.#refusal("cells with an encoding are not supported");
      this.#text = "";
    } else if (name === "TR") this.#row = { line: this.#parser.line, cells: [] };
    else this.#describe(name, parent, attributes);
  }

  #describe(name: string, parent: string | undefined, attributes: Record<string, string>): void {
    if (name === "TABLE") {
      if (this.#hasTable) {
        throw this.#refusal("a second table starts here, but only VOTable files with one table are supported");
      }
      this.#hasTable = true;
    } else if (name === "FIELD" && parent === "TABLE") {
      if (this.hasHeader) throw this.#refusal("a <FIELD> comes after the data");
      this.fields.push(fieldOf(attributes));
    } else if (
      name === "VALUES" && parent === "FIELD" && this.#open.at(-3) === "TABLE" && attributes.null !== undefined
    ) {
      const field = this.fields.at(-1)!;
      field.gap = parseValue(field.element, attributes.null.trim());
    } else if (parent === "DATA" && ["BINARY", "BINARY2", "FITS"].includes(name)) {
      throw new RangeError(
        `the VOTable's rows are stored as ${name}, which is not supported; ask for TABLEDATA, FITS or CSV`,
      );
    } else if (name === "TABLEDATA") this.hasHeader = true;
    else if (name === "INFO" && attributes.name === "QUERY_STATUS") {
      this.#isQueryFailed = attributes.value === "ERROR";
      this.isCutShort ||= attributes.value === "OVERFLOW";
    }
  }

  #leave(): void {
    const name = this.#open.pop();
    if (name === "TD") this.#row.cells.push(this.#text);
    else if (name === "TR") {
      this.#rows.push(this.#row);
      this.#sinceRow = 0;
    } else if (this.#isQueryFailed) {
      throw new RangeError(`the VOTable reports a failed query: ${this.#text.trim().slice(0, 500)}`);
    }
  }

  #refusal(reason: string): RangeError {
    return new RangeError(`line ${this.#parser.line}: ${reason}`);
  }
}

function decoderFor(start: Uint8Array): TextDecoder {
  const declaration = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(String.fromCharCode(...start.subarray(0, 200)));
  try {
    return new TextDecoder(declaration?.[1], { fatal: true });
  } catch {
    throw new RangeError(`the VOTable's encoding ${declaration?.[1]} is not supported`);
  }
}
