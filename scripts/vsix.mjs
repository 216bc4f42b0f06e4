import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { inProject } from "./project.mjs";

const README = "dist/extension-readme.md";
const SCRIPT_TYPES = "dist/types/experiments/scripts/api.d.ts";

/** Packages what is in dist/ now, and gives the path of the VSIX. Tests do without the slow scan for secrets. */
export async function packageVsix(folder = inProject(), { scanForSecrets = true } = {}) {
  // Imported late: on a fresh clone, this module loads before the install.
  const { createVSIX } = await import("@vscode/vsce");
  const { name, version } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
  const packagePath = join(folder, `${name}-${version}.vsix`);
  await inStaging((options) => {
    writeFileSync(
      join(options.cwd, README),
      withoutRelativeLinks(readFileSync(inProject("README.md"), "utf8")),
    );
    return createVSIX({
      ...options,
      packagePath,
      readmePath: README,
      dependencies: false,
      allowMissingRepository: true,
      allowPackageAllSecrets: !scanForSecrets,
      allowPackageEnvFile: !scanForSecrets,
    });
  });
  return packagePath;
}

/** The files that the VSIX would hold. */
export async function listVsix() {
  const { listFiles, PackageManager } = await import("@vscode/vsce");
  return inStaging((options) => listFiles({ ...options, packageManager: PackageManager.None }));
}

/** vsce walks every file under its folder, ignored or not, and .cache/ can hold a hundred thousand. */
async function inStaging(work) {
  const cwd = mkdtempSync(join(tmpdir(), "shufflescope-vsix-"));
  try {
    for (const name of ["package.json", "README.md", "LICENSE", "dist", "media"])
      cpSync(inProject(name), join(cwd, name), { recursive: true });
    return await work({ cwd, ignoreFile: writeIgnoreFile() });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Writes .vscodeignore with the declarations that a script's import reaches let in, and gives its path. */
function writeIgnoreFile() {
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
