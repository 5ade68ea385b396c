import { flagOf, type Group, type Setting, type Syntax } from "./setting.ts";

const HELP_COLUMN = 30;

export function helpOf({ usage, about, groups, examples }: Syntax): string {
  const sections = [
    `Usage: twopoint ${usage} [FLAGS] [KEY=VALUE...]`,
    about,
    [`Example${examples.length > 1 ? "s" : ""}:`, ...examples.map((example) => `  twopoint ${example}`)].join("\n"),
    ...groups.map(sectionOf),
    "A key is a flag's name without the dashes, or the library's name for the option, such as cosmology.omegaM.",
  ];
  return `${sections.join("\n\n")}\n`;
}

function sectionOf({ title, settings, notes = [] }: Group): string {
  const lines = settings.filter(({ help }) => help !== undefined).map(lineOf);
  return [`${title}:`, ...[...lines, ...notes].map((line) => `  ${line}`)].join("\n");
}

function lineOf(setting: Setting): string {
  const { short, type, help } = setting;
  const form = `${short ? `-${short}, ` : ""}--${flagOf(setting)} ${type.placeholder ?? ""}`;
  return `${form.length < HELP_COLUMN ? form.padEnd(HELP_COLUMN) : `${form}\n  ${" ".repeat(HELP_COLUMN)}`}${help}`;
}
