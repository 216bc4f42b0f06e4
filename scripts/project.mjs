/** The steps that the scripts share. They work on a fresh clone, so this file imports no package. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { node, npm } from "./processes.mjs";

/** A path in the repository. */
export const inProject = (...parts) => join(fileURLToPath(import.meta.url), "..", "..", ...parts);

/** Installs the locked packages, unless npm's record of the last install is newer than the lockfile. */
export function install() {
  const changed = (file) => statSync(inProject(file), { throwIfNoEntry: false })?.mtimeMs;
  const installed = changed("node_modules/.package-lock.json");
  if (installed >= changed("package-lock.json")) return;
  // No package here needs its install script, and our own `prepare` would build twice.
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  npm([installed === undefined ? "ci" : "install", ...flags], { cwd: inProject() });
}

export function build() {
  node([inProject("scripts/build.mjs")]);
}

export function cli(args, options) {
  return node([inProject("dist/cli.js"), ...args], options);
}
