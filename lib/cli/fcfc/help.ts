import { SECTIONS } from "./keys.ts";

const INTRODUCTION = `Usage: twopoint fcfc [-c FILE] [FLAG VALUE]...

Runs a config of FCFC_2PT_BOX, if it has BOX_SIZE, or else of FCFC_2PT, and writes FCFC's text files.
A flag takes the place of its key in the file.

Example:
  twopoint fcfc --template > box.conf
  twopoint fcfc -c box.conf --input mock7.txt --multipole '[0,2]' --overwrite 2

Options:
  -c --conf FILE     The config. Default: fcfc_2pt_box.conf or fcfc_2pt.conf
  -t --template      Prints a config to fill in
  --threads N        Default: OMP_NUM_THREADS, or else one for each core
  -h --help, -V --version
`;

const TEMPLATE_START = `# A config for twopoint fcfc -c FILE. A key without a value is unset.
# A list is written [first, second], and goes on to the next line after a backslash.
`;

export function help(): string {
  return INTRODUCTION + sections("", (key, flags, meaning) => `  ${flags.padEnd(18)} ${key.padEnd(16)} ${meaning}.\n`);
}

export function template(): string {
  return TEMPLATE_START + sections("### ", (key, _, meaning) => `\n# ${meaning}.\n${key} =\n`);
}

function sections(mark: string, entry: (key: string, flags: string, meaning: string) => string): string {
  return Object.entries(SECTIONS).map(([title, keys]) =>
    `\n${mark}${title}:\n${Object.entries(keys).map(([key, [flags, meaning]]) => entry(key, flags, meaning)).join("")}`
  ).join("");
}
