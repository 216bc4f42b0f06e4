/** Loaded before the CLI: its progress goes out a line at a time, as to a terminal, and at the end its peak memory. */
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  const { stderr } = process;
  Object.assign(stderr, { isTTY: true, columns: 200, cursorTo() {}, clearLine: () => stderr.write("\n") });
  process.on("exit", () => writeSync(2, `\npeak bytes ${1024 * process.resourceUsage().maxRSS}\n`));
}
