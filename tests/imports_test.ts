import assert from "node:assert/strict";
import { posix } from "node:path";

/** The folders of lib/. Each may import only from those before it. */
const LAYERS = ["core", "engine", "counts", "estimators", "fields", "io", "plot", "sim", "psf", "cli"];

const ROOT = new URL("../", import.meta.url);
const COMMENTS = /^\s*(\/\*[^]*?\*\/|\/\/.*)/gm;
const STATEMENTS = /^(?:import|export) (type )?(?:[\w\s{},*$]+ from )?"([^"]+)"/gm;
const CALLS = /\bimport\(\s*"([^"]+)"/g;

interface Import {
  file: string;
  /** A path from the project's root, or the name of a package. */
  target: string;
  local: boolean;
  /** Whether loading the file loads the target, which neither an import of types nor a dynamic import does. */
  eager: boolean;
}

function parseImports(file: string, source: string): Import[] {
  const code = source.replace(COMMENTS, "");
  const describe = (specifier: string, eager: boolean): Import => {
    const local = specifier.startsWith(".");
    return { file, target: local ? posix.join(posix.dirname(file), specifier) : specifier, local, eager };
  };
  return [
    ...[...code.matchAll(STATEMENTS)].map(([, typesOnly, specifier]) => describe(specifier, !typesOnly)),
    ...[...code.matchAll(CALLS)].map(([, specifier]) => describe(specifier, false)),
  ];
}

function importsOf(file: string): Import[] {
  return parseImports(file, Deno.readTextFileSync(new URL(file, ROOT)));
}

function sourcesIn(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) =>
    isDirectory ? sourcesIn(`${folder}/${name}`) : name.endsWith(".ts") ? [`${folder}/${name}`] : []
  );
}

/** The position in LAYERS of a path's folder, or -1. */
function layerOf(path: string): number {
  return LAYERS.findIndex((layer) => path.startsWith(`lib/${layer}/`));
}

/** The imports that leave their own layer for another file of the project. */
function crossings(files: string[]): Import[] {
  return files.flatMap(importsOf).filter(({ file, target, local }) => local && layerOf(file) !== layerOf(target));
}

function assertNone(imports: Import[]): void {
  assert.deepEqual(imports.map(({ file, target }) => `${file} imports ${target}`), []);
}

Deno.test("the scan of imports sees every form and skips comments", () => {
  const source = [
    '/**\nimport { example } from "comment";\n */',
    'import {\n  a,\n  type B,\n} from "../core/mod.ts";',
    'import type { C } from "types";',
    'export * from "./d.ts";',
    'import "effect";',
    'export const text = "no import";',
    'const e = await import("later");',
  ].join("\n");
  assert.deepEqual(parseImports("lib/io/mod.ts", source).map(({ target, eager }) => [target, eager]), [
    ["lib/core/mod.ts", true],
    ["types", false],
    ["lib/io/d.ts", true],
    ["effect", true],
    ["later", false],
  ]);
});

Deno.test("every file of lib/ lies in a known layer", () => {
  assert.deepEqual(sourcesIn("lib").filter((file) => layerOf(file) < 0), []);
});

Deno.test("imports point one way, and only the engine embeds the kernels", () => {
  const allowed = ({ file, target }: Import): boolean =>
    layerOf(target) < 0
      ? file.startsWith("lib/engine/") && target.startsWith("wasm/")
      : layerOf(target) < layerOf(file);
  assertNone(crossings(sourcesIn("lib")).filter((crossing) => !allowed(crossing)));
});

Deno.test("a layer is entered only through its mod.ts", () => {
  const entries = crossings(["mod.ts", ...sourcesIn("lib")]).filter(({ target }) => layerOf(target) >= 0);
  assertNone(entries.filter(({ target }) => target !== `lib/${LAYERS[layerOf(target)]}/mod.ts`));
});

Deno.test("importing mod.ts loads no package", () => {
  const loaded = new Set(["mod.ts"]);
  const packages: Import[] = [];
  for (const file of loaded) {
    for (const found of importsOf(file).filter(({ eager }) => eager)) {
      if (found.local) loaded.add(found.target);
      else if (!found.target.startsWith("node:")) packages.push(found);
    }
  }
  assert.ok(loaded.has("lib/core/checks.ts"));
  assertNone(packages);
});
