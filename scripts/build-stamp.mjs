/** Tells whether dist/ is what the sources would give now, so that the test suites share one build. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = ".cache/build-stamp";
const FOLDERS = ["src", "webview", "scripts", "dist"];

function fingerprint() {
  const nested = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const path of [...nested, ...readdirSync(".").filter((name) => name.endsWith(".json"))].sort()) {
    const stats = statSync(path);
    if (stats.isFile()) hash.update(`${path} ${stats.size} ${stats.ctimeMs}\n`);
  }
  return hash.digest("hex");
}

export function isBuilt() {
  return existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint();
}

export function stampBuild() {
  mkdirSync(".cache", { recursive: true });
  writeFileSync(STAMP, fingerprint());
}
