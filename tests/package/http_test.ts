/** JSR serves modules over HTTP, where they can neither read their own files nor start a worker from one. */
import { withFolder } from "../io/files.ts";
import { config, ROOT } from "./project.ts";
import { assertCountsAndPlots, assertCountsOnTwoThreads, assertReadsFormats } from "./user.ts";

async function serveModule({ url }: Request): Promise<Response> {
  const path = new URL(url).pathname.slice(1);
  const isPublished = config.publish.include.some((entry) => path === entry || path.startsWith(`${entry}/`));
  if (!isPublished) return new Response("Not published", { status: 404 });
  return new Response(await Deno.readFile(ROOT + path), { headers: { "content-type": "text/typescript" } });
}

/** An import map that stands in for JSR, which resolves the exports and rewrites the package's own specifiers. */
function importsFrom(host: string): Record<string, string> {
  const exported = Object.entries(config.exports).map((
    [subpath, file],
  ) => [config.name + subpath.slice(1), new URL(file, `http://${host}`).href]);
  return { ...config.imports, ...Object.fromEntries(exported) };
}

Deno.test("the package, served over HTTP,", async (test) => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, serveModule);
  const host = `127.0.0.1:${server.addr.port}`;
  await withFolder(async (folder) => {
    // With `vendor`, the modules are cached in the folder, so none is left over from an earlier server on this port.
    const settings = { imports: importsFrom(host), vendor: true, nodeModulesDir: "none" };
    await Deno.writeTextFile(`${folder}/deno.json`, JSON.stringify(settings));
    const user = { folder, specifier: config.name, flags: [`--allow-import=${host}`] };
    await test.step("counts on two threads with no other permission", () => assertCountsOnTwoThreads(user));
    await test.step("counts and plots", () => assertCountsAndPlots(user));
    await test.step("reads the formats that need npm packages", () => assertReadsFormats(user));
  });
});
