import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { node, npm, run } from "../../scripts/processes.mjs";
import { inProject } from "../../scripts/project.mjs";
import { loadedLater } from "../support/bundles";

const USE = `
  const session = createSession();
  const doubled = await session.parallelize([1, 2, 3], 2).map((x) => x * 2).collect();
  await session.stop();`;

function tarball(scratch) {
  npm(["pack", "--pack-destination", scratch], { cwd: inProject(), stdio: "pipe" });
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
}

/** A repository of the sources as they are now, committed or not. */
function gitUrl(scratch) {
  const repository = join(scratch, "repository");
  const heavy = [".git", ".cache", "node_modules", "dist"];
  for (const name of readdirSync(inProject()).filter((name) => !heavy.includes(name))) {
    cpSync(inProject(name), join(repository, name), { recursive: true });
  }
  const settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = (...args) =>
    run("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], {
      cwd: repository,
      stdio: "pipe",
    });
  git("init");
  git("add", ".");
  git("commit", "-m", "Sources");
  return `git+${pathToFileURL(repository)}`;
}

describe.each([
  ["npm pack", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (_, source) => {
  let inUser;
  const write = (name, text) => writeFileSync(join(inUser.cwd, name), text);

  beforeAll(() => {
    const scratch = realpathSync(mkdtempSync(join(tmpdir(), "install-")));
    inUser = { cwd: join(scratch, "my project"), stdio: "pipe" };
    mkdirSync(inUser.cwd);
    write("package.json", '{ "private": true }');
    npm(["install", "--no-audit", "--no-fund", source(scratch)], inUser);
    return () => rmSync(scratch, { recursive: true, force: true });
  });

  test("it holds every file that its bundles load later", () => {
    const dist = join(inUser.cwd, "node_modules", "shufflescope", "dist");
    const needed = loadedLater(dist, ["cli.js", "index.js", "executor.js"]);
    expect(needed).toContain("connect.js");
    expect(needed.filter((file) => !existsSync(join(dist, file)))).toEqual([]);
  });

  test("it brings no other package, and no sources", () => {
    const names = (...path) => readdirSync(join(inUser.cwd, ...path)).filter((name) => !name.startsWith("."));
    expect(names("node_modules")).toEqual(["shufflescope"]);
    expect(names("node_modules", "shufflescope").sort()).toEqual([
      "LICENSE",
      "README.md",
      "dist",
      "media",
      "package.json",
    ]);
    expect(names("node_modules", "shufflescope", "dist")).toContain("third-party-notices.txt");
  });

  test("the command writes the sample and runs it", () => {
    const shufflescope = (...args) => npm(["exec", "--no", "--", "shufflescope", ...args], inUser);
    shufflescope("sample", "sample");
    const report = shufflescope("run", "sample/poker.experiments.yaml", "--only", "poker-knn", "--json");
    expect(JSON.parse(report).experiments).toMatchObject([
      { agree: true, runs: [{ result: { total: 2000 } }, { result: { total: 2000 } }] },
    ]);
  });

  test.each([
    ["use.cjs", 'const { createSession } = require("shufflescope");'],
    ["use.mjs", 'import { createSession } from "shufflescope";'],
  ])("the library runs a job from %s", (file, load) => {
    write(file, `${load}\n(async () => { ${USE}\n console.log(doubled.join()); })();`);
    expect(node([file], inUser).trim()).toBe("2,4,6");
  });

  test.each(["typed.cts", "typed.mts"])("its types check %s, and catch a mistake", (file) => {
    const program = (type) =>
      `import { createSession } from "shufflescope";
       export async function main(): Promise<${type}[]> { ${USE}\n return doubled; }`;
    const tsc = [
      inProject("node_modules/typescript/bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "node16",
      file,
    ];
    write(file, program("number"));
    expect(node(tsc, inUser)).toBe("");
    write(file, program("string"));
    expect(() => node(tsc, inUser)).toThrow("'number[]' is not assignable to type 'string[]'");
  });
});
