/** `npm run bench`. docs/performance.md gives the options and the method. It fails on a wrong answer, never on a time. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { build, inProject, install } from "../../scripts/project.mjs";
import { chosenParts, THREADS } from "./options.mjs";
import { stopServers } from "./server.mjs";
import { reportTargets, target } from "./targets.mjs";

/** Each exports `bench(folder)`. They are loaded late, as some import packages that a fresh clone has yet to install. */
const PARTS = {
  knn: "./knn.mjs",
  kmeans: "./kmeans.mjs",
  course: "./course.mjs",
  large: "./large.mjs",
  tpch: "./tpch.mjs",
  csv: "./csv.mjs",
  cold: "./cold.mjs",
  threads: "./threads.mjs",
  growth: "./growth.mjs",
  editor: "./editor.mjs",
  sql: "./sql.mjs",
  memory: "./memory.mjs",
  medallion: "./medallion.mjs",
  eventlog: "./event-log.mjs",
  viewer: "./viewer.mjs",
};

const parts = chosenParts(PARTS);
install();
build();
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, ${THREADS} threads, Node ${process.version}`,
);
mkdirSync(inProject(".cache", "bench"), { recursive: true });
for (const [name, file] of parts) {
  const folder = mkdtempSync(inProject(".cache", "bench", `${name}-`));
  try {
    await (await import(file)).bench(folder);
  } catch (error) {
    console.error(`\nThe part ${name} failed.`, error);
    process.exitCode = 1;
    target(`The part ${name}, which failed`, { value: NaN });
  } finally {
    await stopServers();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
reportTargets();
