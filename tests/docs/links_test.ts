import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { MANUAL, type Page, PAGES, parsePage, readPage, ROOT } from "./pages.ts";

/** Inline links and images, definitions of references, and attributes of HTML. */
const TARGETS = /\]\(([^\s)]+)|^\[[^\]]+\]:\s+(\S+)|\b(?:src|srcset|href)="([^"]+)"/g;
const SCHEME = /^[a-z]+:/;

interface Link {
  line: number;
  target: string;
  /** From the project's root. */
  path: string;
  anchor?: string;
}

function relativeLinksOf({ path: from, prose }: Page): Link[] {
  return prose.flatMap((text, index) =>
    [...text.replace(/`[^`]*`/g, "").matchAll(TARGETS)].map((match) => match[1] ?? match[2] ?? match[3])
      .filter((target) => !SCHEME.test(target)).map((target) => {
        const [file, anchor] = target.split("#");
        return { line: index + 1, target, path: file ? posix.join(posix.dirname(from), file) : from, anchor };
      })
  );
}

/** The anchors that GitHub gives to headings. */
function anchorsOf({ prose }: Page): string[] {
  const slugs = prose.flatMap((line) => /^#+ (.*)/.exec(line)?.[1] ?? [])
    .map((title) => title.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats === 0 ? slug : `${slug}-${repeats}`;
  });
}

function brokenLinksOf(page: Page): string[] {
  const resolves = ({ path, anchor }: Link): boolean =>
    (path === page.path || existsSync(new URL(path, ROOT))) &&
    (anchor === undefined || anchorsOf(path === page.path ? page : readPage(path)).includes(anchor));
  return relativeLinksOf(page).filter((link) => !resolves(link))
    .map(({ line, target }) => `${page.path}:${line}: ${target}`);
}

Deno.test("the scan of links finds missing files, images and anchors, and skips code", () => {
  const text = [
    "# The `xi`, again",
    "[a](#the-xi-again) [b](../LICENSE) [c](https://example.org/none) `[d](code.md)`",
    "```\n# Comment\n[e](code.md)\n```",
    '[f](none.md) ![g](none.svg) <img src="none.png"> [h](#comment) [i](../README.md#none)',
  ].join("\n");
  assert.deepEqual(
    brokenLinksOf(parsePage("docs/sample.md", text)),
    ["none.md", "none.svg", "none.png", "#comment", "../README.md#none"].map((target) => `docs/sample.md:7: ${target}`),
  );
});

Deno.test("every relative link, image and anchor resolves", () => {
  assert.deepEqual(PAGES.map(readPage).flatMap(brokenLinksOf), []);
});

Deno.test("the README links to every page of the manual", () => {
  const linked = relativeLinksOf(readPage("README.md")).map(({ path }) => path);
  assert.deepEqual(MANUAL.filter((path) => !linked.includes(path)), []);
});
