import { execFileSync } from "node:child_process";

/** Executor threads and the CLI run from bundles, so these must match the source under test. */
export default function buildEngine() {
  execFileSync(process.execPath, ["scripts/build.mjs", "engine", "webview"], { stdio: "inherit" });
}
