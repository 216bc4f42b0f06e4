import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { inProject } from "./project.mjs";

const README = "dist/extension-readme.md";
const SCRIPT_TYPES = "dist/types/experiments/scripts/api.d.ts";

/** Packages what is in dist/ now, and gives the path of the VSIX. The scan for secrets takes most of the time. */
export async function packageVsix(folder = inProject(), { scanForSecrets = true } = {}) {
  // Imported late: on a fresh clone, this module loads before the install.
  const { createVSIX } = await import("@vscode/vsce");
  const { name, version } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
  const packagePath = join(folder, `${name}-${version}.vsix`);
  writeFileSync(inProject(README), withoutRelativeLinks(readFileSync(inProject("README.md"), "utf8")));
  await createVSIX({
    cwd: inProject(),
    packagePath,
    ignoreFile: writeIgnoreFile(),
    readmePath: README,
    dependencies: false,
    allowMissingRepository: true,
    allowPackageAllSecrets: !scanForSecrets,
    allowPackageEnvFile: !scanForSecrets,
  });
  return packagePath;
}

/** Writes .vscodeignore with the declarations that a script's import reaches let in, and gives its path. */
export function writeIgnoreFile() {
  const reached = new Set([SCRIPT_TYPES]);
  for (const file of reached) {
    const imports = readFileSync(inProject(file), "utf8").matchAll(/(?:from |import ?\(?)"(\.[^"]*)"/g);
    for (const [, specifier] of imports) {
      const stem = posix.join(posix.dirname(file), specifier);
      reached.add(existsSync(inProject(`${stem}.d.ts`)) ? `${stem}.d.ts` : `${stem}/index.d.ts`);
    }
  }
  const path = inProject(".cache", "vscodeignore");
  const rules = [readFileSync(inProject(".vscodeignore"), "utf8"), ...[...reached].map((file) => `!${file}`)];
  mkdirSync(inProject(".cache"), { recursive: true });
  writeFileSync(path, rules.join("\n"));
  return path;
}

/** An extension's page shows only images and links on the web, and this project names no address there. */
export function withoutRelativeLinks(markdown) {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, "")
    .replace(/\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, "$1");
}
