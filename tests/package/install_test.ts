/** The two ways to use the package that need no JSR. */
import { withFolder } from "../io/files.ts";
import { works } from "../io/peers.ts";
import { config, deno, ROOT, run } from "./project.ts";
import { assertCountsAndPlots, assertReadsFormats, type User } from "./user.ts";

const HAS_NPM = works("npm", ["--version"]), HAS_GIT = works("git", ["--version"]);

async function assertWorks(test: Deno.TestContext, user: User): Promise<void> {
  await test.step("counts and plots", () => assertCountsAndPlots(user));
  await test.step("reads the formats that need npm packages", () => assertReadsFormats(user));
}

/** Commits the working tree to a new repository, so that a clone has the changes that are not committed yet. */
async function commitWorkingTree(repository: string): Promise<void> {
  const git = (...args: string[]): Promise<unknown> => run("git", [`--git-dir=${repository}`, ...args], ROOT);
  await git("init", "--bare");
  await git("--work-tree=.", "add", "--all");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  await git(...author, "--work-tree=.", "commit", "--no-gpg-sign", "--message=Working tree");
}

Deno.test("the tarball, installed in an empty folder (needs npm),", { ignore: !HAS_NPM }, async (test) => {
  await withFolder(async (parent) => {
    const folder = `${parent}/analysis`;
    await deno(["pack", "--allow-dirty", "--output", `${parent}/twopoint.tgz`]);
    await Deno.mkdir(folder);
    await run("npm", ["install", "--prefix=.", "--prefer-offline", "--no-audit", "../twopoint.tgz"], folder);
    await assertWorks(test, { folder, specifier: config.name });
  });
});

Deno.test("a clone, linked in place of the package on JSR (needs git),", { ignore: !HAS_GIT }, async (test) => {
  await withFolder(async (parent) => {
    const folder = `${parent}/analysis`;
    await commitWorkingTree(`${parent}/origin.git`);
    await run("git", ["clone", `file://${parent}/origin.git`, "twopoint"], parent);
    await Deno.mkdir(folder);
    await Deno.writeTextFile(`${folder}/deno.json`, JSON.stringify({ links: ["../twopoint"] }));
    await assertWorks(test, { folder, specifier: `jsr:${config.name}` });
  });
});
