import { quote } from "../../core/mod.ts";

const NAMES = { ".": "point", ",": "comma" };
const LIKE_THOUSANDS = /^\D?[1-9]\d{0,2},\d{3}$/;

/** Sees that the numbers of a file share one decimal mark, and that a comma does not separate thousands. */
export class DecimalMark {
  #mark: "." | "," | undefined;
  /** What settled the mark. */
  #reason = "";
  /** The first number with a comma, for as long as every comma could separate thousands. */
  #doubt: { text: string; place: string } | undefined;

  constructor(option?: "." | ",") {
    this.#mark = option;
    if (option) this.#reason = `the option decimal is "${option}"`;
  }

  /** The byte of the mark once it is beyond doubt, and -1 until then. Numbers with that mark need not be noted. */
  get certain(): number {
    return this.#mark && !this.#doubt ? this.#mark.charCodeAt(0) : -1;
  }

  /** Takes note of the number `text`, found at `place`. */
  note(text: string, place: () => string): void {
    const mark = text.includes(",") ? "," : text.includes(".") ? "." : undefined;
    if (mark === undefined) return;
    if (this.#mark === undefined) {
      this.#mark = mark;
      this.#reason = `${quote(text)} (${place()}) has a ${NAMES[mark]}`;
      this.#doubt = { text, place: place() };
    }
    if (mark !== this.#mark) {
      throw new RangeError(
        `${place()}: ${quote(text)} has a ${NAMES[mark]}, but ${this.#reason}. ` +
          "Use one decimal mark and no thousands separators.",
      );
    }
    if (!LIKE_THOUSANDS.test(text)) this.#doubt = undefined;
  }

  /** Refuses a file in which no number has told what its commas mean. */
  finish(remedy: string): void {
    if (!this.#doubt) return;
    const { text, place } = this.#doubt;
    throw new RangeError(`${place}: the comma in ${quote(text)} could mark decimals or thousands. ${remedy}`);
  }
}
