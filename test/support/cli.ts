import { spawn } from "node:child_process";
import { join } from "node:path";

const CLI = join(import.meta.dirname, "../../dist/cli.js");

/** Runs the built CLI in `folder`. The promise has the process as its `child`. */
export function runCli(folder, ...args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output))
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const finished = new Promise((resolve) => child.on("close", (code) => resolve({ ...output, code })));
  return Object.assign(finished, { child });
}
