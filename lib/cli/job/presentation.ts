/** Where a job's result goes: to standard output, to files and to a figure. */
import { type Result, resultColumns } from "../../core/mod.ts";
import type { PowerLawFit } from "../../estimators/mod.ts";
import type { Tomography } from "../../fields/mod.ts";
import { endingOf, RESULT_ENDINGS, save, writeShearProduct } from "../../io/mod.ts";
import type { PlotOptions } from "../../plot/mod.ts";
import { checkOutputs, freePathLike, type Output } from "../check_outputs.ts";
import { checkFigureName, draw, FIGURE } from "../figure.ts";
import { printTable, spell } from "../print_table.ts";
import type { Reporter } from "../reporter.ts";
import type { Group, Setting } from "../settings/setting.ts";
import type { Settings } from "../settings/settings.ts";
import { SWITCH, text, texts } from "../settings/value_types.ts";
import { blamingTheCall, UsageError } from "../usage_error.ts";
import { checkFit, fitOf, type View, viewOf } from "./view.ts";

/** More than any measurement holds, and few enough to hide the order in which threads added up the weights. */
const PRINTED_DIGITS = 10;
const FIT_DIGITS = 5;

export const OUTPUT: Group = {
  title: "Output",
  settings: [
    {
      key: "output",
      short: "o",
      type: texts("FILE"),
      help: "save whole (.fits, .json, .arrow), as a table (.csv, .txt) or for pycorr (.npy); may be repeated",
    },
    { key: "plot", type: text("FILE.svg"), help: "draw the result" },
    { key: "overwrite", type: SWITCH, help: "replace files that exist" },
    ...FIGURE.settings.map(({ key, type }) => ({ key: `figure.${key}`, type })),
  ],
  notes: ["figure.KEY=VALUE sets any option of twopoint plot, as in figure.title=LRGs."],
};

export const PRODUCT_FILE: Setting = {
  key: "product",
  type: text("FILE.fits"),
  help: "write the Euclid product alone, without the extension that --output adds",
};

export class Presentation {
  readonly files: string[];
  readonly overwrite: boolean;
  readonly #plot?: string;
  readonly #product?: string;
  readonly #figure: PlotOptions;

  constructor(readonly settings: Settings, readonly reporter: Reporter) {
    const { output = [], plot, overwrite = false, figure } = settings.of(OUTPUT) as {
      output?: string[];
      plot?: string;
      overwrite?: boolean;
      figure?: PlotOptions;
    };
    if (figure !== undefined && plot === undefined) {
      throw new UsageError("figure has settings, but --plot is missing. figure=null takes back a config's");
    }
    [this.files, this.overwrite, this.#plot, this.#figure] = [output, overwrite, plot, figure ?? {}];
    this.#product = settings.get(PRODUCT_FILE.key);
  }

  /** Refuses files that could not be written, together with `others`. */
  checkFiles(others: Output[] = []): void {
    const { overwrite } = this;
    const outputs = this.files.map((path) => ({ path, setting: "--output", endings: RESULT_ENDINGS, overwrite }));
    if (this.#plot !== undefined) {
      checkFigureName("--plot", this.#plot);
      outputs.push({ path: this.#plot, setting: "--plot", endings: [".svg"], overwrite });
    }
    if (this.#product !== undefined) {
      outputs.push({ path: this.#product, setting: "--product", endings: [".fits"], overwrite });
    }
    checkOutputs([...outputs, ...others], this.settings.inputs);
  }

  /** Tries the view and the figure on a result without pairs or samples, so that they do not fail after the count. */
  rehearse(blank: Result, view: View): Promise<void> {
    return blamingTheCall(async () => {
      this.#checkForPycorr(blank);
      if (this.#product !== undefined && blank.kind !== "tomography") {
        throw new UsageError(`--product is for a result of tomography, but this is one of ${blank.kind}`);
      }
      const shown = viewOf(blank, view);
      checkFit(shown, view);
      if (this.#plot === undefined || this.#figure.type === "correlation") return;
      const { ratio: _, ratioRange: __, ...options } = this.#figure;
      await draw(shown, { ...options, onWarning: () => {} });
    });
  }

  /** What is likeliest to fail comes last, and takes nothing else with it. */
  async present(result: Result, view: View): Promise<void> {
    const { reporter } = this, shown = viewOf(result, view);
    shown.warnings.forEach(reporter.warn);
    const { ravg, ...columns } = resultColumns(shown);
    printTable(reporter.terminal, { ...columns, ...ravg && shown.options.outputAvg ? { ravg } : {} }, PRINTED_DIGITS);
    for (const path of this.files.filter((path) => !isForPycorr(path))) await this.write(path, (to) => save(shown, to));
    for (const path of this.files.filter(isForPycorr)) await this.write(path, (to) => save(result, to));
    if (this.#product !== undefined) {
      await this.write(this.#product, (to) => writeShearProduct(result as Tomography, to));
    }
    const fit = fitOf(shown, view);
    if (fit !== undefined) this.#printFit(fit);
    if (this.#plot === undefined) return;
    const isCurve = (this.#figure.type ?? "curve") === "curve";
    const figure = await draw(fit && isCurve ? [shown, fit] : shown, { ...this.#figure, onWarning: reporter.warn });
    await this.write(this.#plot, (to) => figure.save(to));
  }

  /** Returns the path that was used. Where another run has taken this one since the check, neither result is lost. */
  async write(path: string, saveAs: (path: string) => Promise<void>): Promise<string> {
    const free = this.overwrite ? path : freePathLike(path);
    if (free !== path) this.reporter.warn(`${path} has appeared during the count and is kept, so this goes to ${free}`);
    await saveAs(free);
    this.reporter.note(`wrote ${free}`);
    return free;
  }

  #checkForPycorr({ kind, options }: Result): void {
    const path = this.files.find(isForPycorr);
    if (path === undefined) return;
    if (kind !== "correlate") throw new UsageError(`--output ${path}: pycorr's files hold only results of correlate`);
    if (options.estimator === "hamilton" && this.settings.get("randoms.file") !== undefined) {
      throw new UsageError(`--output ${path}: pycorr has no Hamilton estimator`);
    }
  }

  #printFit({ r0, r0Error, gamma, gammaError, warnings }: PowerLawFit): void {
    warnings.forEach(this.reporter.warn);
    const [a, da, b, db] = [r0, r0Error, gamma, gammaError].map((value) => spell(value, FIT_DIGITS));
    this.reporter.terminal.print(`# r0 = ${a} +- ${da}, gamma = ${b} +- ${db}\n`);
  }
}

function isForPycorr(path: string): boolean {
  return endingOf(path) === ".npy";
}
