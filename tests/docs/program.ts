/** Turns the blocks of a page into one program, in which every line of code keeps its number. */
import config from "../../deno.json" with { type: "json" };
import { type Block, type Page, ROOT } from "./pages.ts";

const LANGUAGES = ["ts", "typescript", "js", "javascript"];
const IMPORT = /^[ \t]*import\s+(?:(type\s+)?([\w\s{},*$]+?)\s+from\s+)?"([^"]+)";?/gm;
const OWN_PACKAGE = new RegExp(`^(?:jsr:)?${config.name}(?:@[^/]+)?(/.+)?$`);

/** What a program prints on standard error, before a line number, as it enters a block. */
export const BLOCK_MARK = "entering the block at line ";

export function snippetsOf({ blocks }: Page): Block[] {
  return blocks.filter(({ language }) => LANGUAGES.includes(language));
}

/** Each block opens a scope inside that of the one before, so it may use earlier names or declare them again. */
export function programOf(page: Page): string {
  const lines = page.prose.map(() => ""), snippets = snippetsOf(page);
  for (const { line, code } of snippets) {
    const scope = [`{ console.error("${BLOCK_MARK}${line}");`, ...withScopedImports(code).split("\n"), ";"];
    lines.splice(line - 1, scope.length, ...scope);
  }
  return `${lines.join("\n")}\n${"}".repeat(snippets.length)}\nexport {};\n`;
}

/** An import statement cannot stand inside a scope, but declarations from a dynamic import can. */
function withScopedImports(code: string): string {
  return code.replace(IMPORT, (statement, onlyTypes, clause = "", specifier) => {
    const module = `import(${JSON.stringify(resolve(specifier))})`;
    const declarations = bindingsOf(clause).map((binding) => {
      const [name, alias = name] = binding.replace(/^type\s+/, "").split(/\s+as\s+/);
      if (onlyTypes || /^type\s/.test(binding)) return `type ${alias} = ${module}.${name};`;
      return `const ${alias} = (await ${module})${name === "*" ? "" : `.${name}`};`;
    });
    return (declarations.join(" ") || `await ${module};`) + statement.replace(/[^\n]/g, "");
  });
}

/** Of `a, { b as c, type D }`, these are `default as a`, `b as c` and `type D`. */
function bindingsOf(clause: string): string[] {
  return clause.replace(/^[\w$]+/, "default as $&").split(/[{},]/).map((part) => part.trim()).filter(Boolean);
}

/** Points the package's own name, with or without `jsr:`, at this tree. */
function resolve(specifier: string): string {
  const own = OWN_PACKAGE.exec(specifier);
  if (own === null) return specifier;
  const entry = (config.exports as Record<string, string>)[`.${own[1] ?? ""}`];
  return new URL(entry ?? `not-exported${own[1]}`, ROOT).href;
}
