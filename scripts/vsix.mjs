import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "./project.mjs";

const README = "dist/extension-readme.md";

/** Packages what is in dist/ now, and gives the path of the VSIX. */
export async function packageVsix(folder = inProject()) {
  // Imported late: on a fresh clone, this module loads before the install.
  const { createVSIX } = await import("@vscode/vsce");
  const { name, version } = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
  const packagePath = join(folder, `${name}-${version}.vsix`);
  writeFileSync(inProject(README), withoutRelativeLinks(readFileSync(inProject("README.md"), "utf8")));
  await createVSIX({
    cwd: inProject(),
    packagePath,
    readmePath: README,
    dependencies: false,
    allowMissingRepository: true,
  });
  return packagePath;
}

/** An extension's page shows only images and links on the web, and this project names no address there. */
export function withoutRelativeLinks(markdown) {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, "")
    .replace(/\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, "$1");
}
