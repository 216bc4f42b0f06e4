/** Shows that we read what PyArrow and real Spark write, and they what we write. It needs Python and Java 17. */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const node = (...args) => execFileSync(process.execPath, args, { cwd: here("../../.."), stdio: "inherit" });

node(here("record.mjs"));
node("node_modules/vitest/vitest.mjs", "run", "--config", here("vitest.config.mts"));
