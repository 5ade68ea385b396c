/** Compiles the kernels into `wasm/embedded.ts`. With `--check`, it only fails if that file is out of date. */
import { Buffer } from "node:buffer";
import asc from "assemblyscript/asc";

const SOURCES = new URL("../", import.meta.url);
const TARGET = new URL("embedded.ts", SOURCES);
const MAX_PAGES = 65536;

const FLAGS = [
  "main.ts --outFile kernels.wasm --optimizeLevel 3 --shrinkLevel 0 --noAssert --runtime stub --use abort=",
  "--enable simd,relaxed-simd,threads",
  // This warning is about 64-bit addresses, which the kernels never use.
  "--disableWarning 201",
  `--importMemory --noExportMemory --sharedMemory --initialMemory ${MAX_PAGES} --maximumMemory ${MAX_PAGES}`,
].join(" ").split(" ");

/** The sources are written so that Deno can format and lint them. AssemblyScript spells three things differently. */
function toAssemblyScript(source: string): string {
  return source
    .replace(/^(\s*)\/\/ @inline$/gm, "$1@inline")
    .replace(/^((?:import|export) [^;]+)\.ts";/gm, (_, start: string) => `${start.replaceAll(/\btype /g, "")}";`);
}

async function compile(): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(FLAGS, {
    readFile: (name: string) => Deno.readTextFile(new URL(name, SOURCES)).then(toAssemblyScript, () => null),
    writeFile: (_name: string, contents: Uint8Array | string) => void (binary = contents as Uint8Array),
    listFiles: () => [],
  });
  if (error === null) return binary;
  throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
}

/** The offset of the memory's two limits. They end the import section, as the memory is the only import. */
function limitsOffset(binary: Uint8Array): number {
  const sharedLimits = [0x02, 0x03, 0x80, 0x80, 0x04, 0x80, 0x80, 0x04];
  const found = Buffer.from(binary).indexOf(Uint8Array.from([...Buffer.from("memory"), ...sharedLimits]));
  if (found < 0) throw new Error(`The kernels do not import a shared memory of ${MAX_PAGES} pages`);
  return found + "memory".length + 2;
}

const binary = await compile();
const text = `// Generated from the AssemblyScript in this folder by \`deno task build\`.

/** Where the memory's least and greatest number of pages stand in the module, as three bytes of LEB128 each. */
export const LIMITS_OFFSET = ${limitsOffset(binary)};

/** The WebAssembly module, in base 64. */
export const KERNELS: string = "${Buffer.from(binary).toString("base64")}";
`;

if (!Deno.args.includes("--check")) {
  await Deno.writeTextFile(TARGET, text);
} else if (await Deno.readTextFile(TARGET) !== text) {
  console.error("wasm/embedded.ts differs from a fresh build of its sources. Run `deno task build`.");
  Deno.exit(1);
}
