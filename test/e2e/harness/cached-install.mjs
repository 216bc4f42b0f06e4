import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npm } from "../../../scripts/processes.mjs";
import { inProject } from "../../../scripts/project.mjs";

export const QUIET_INSTALL = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];

/**
 * Installs exact versions of packages into `.cache/<name>`, once, and gives that folder's node_modules.
 * They are too large to be dev dependencies. An install that was cut short has no stamp and is done again.
 */
export function cachedInstall(name, packages, finish = () => {}) {
  const folder = inProject(".cache", name);
  const modules = join(folder, "node_modules");
  const stamp = join(folder, "installed.txt");
  const wanted = packages.join(" ");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return modules;

  console.log(`Installing ${wanted} into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  npm(["install", ...QUIET_INSTALL, ...packages], { cwd: folder });
  finish(modules);
  writeFileSync(stamp, wanted);
  return modules;
}
