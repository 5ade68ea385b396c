/** The README and the pages of the manual, split into prose and code. */
export const ROOT = new URL("../../", import.meta.url);

/** Paths from the project's root. */
export const MANUAL = [...Deno.readDirSync(new URL("docs", ROOT))]
  .map(({ name }) => `docs/${name}`).filter((path) => path.endsWith(".md")).sort();

export const PAGES = ["README.md", ...MANUAL];

/** A fenced block of code. */
export interface Block {
  language: string;
  /** The line of the opening fence, from 1. */
  line: number;
  code: string;
}

export interface Page {
  path: string;
  /** The page's lines, with those of the blocks left empty. */
  prose: string[];
  blocks: Block[];
}

const FENCE = /^\s*(`{3,}|~{3,})\s*(\w*)[^`]*$/;

export function readPage(path: string): Page {
  return parsePage(path, Deno.readTextFileSync(new URL(path, ROOT)));
}

export function parsePage(path: string, text: string): Page {
  const prose = text.split("\n"), blocks: Block[] = [];
  for (let start = 0; start < prose.length; start++) {
    const [, fence, language] = FENCE.exec(prose[start]) ?? [];
    if (fence === undefined) continue;
    const end = prose.findIndex((line, index) => index > start && line.trim() === fence);
    if (end < 0) throw new SyntaxError(`${path}:${start + 1}: the block is never closed`);
    blocks.push({ language, line: start + 1, code: prose.slice(start + 1, end).join("\n") });
    prose.fill("", start, end + 1);
  }
  return { path, prose, blocks };
}
