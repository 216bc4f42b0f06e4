/** `npm run bench [-- csv | eventlog | knn | medallion | memory | sql | viewer]`. docs/performance.md gives the method. It fails on a wrong answer, never on a time. */
import { availableParallelism, cpus } from "node:os";
import { build, install } from "../../scripts/project.mjs";
import { benchCsv } from "./csv.mjs";
import { benchEventLog } from "./event-log.mjs";
import { benchKnn } from "./knn.mjs";
import { benchMedallion } from "./medallion.mjs";
import { benchMemory } from "./memory.mjs";
import { benchSql } from "./sql.mjs";
import { benchViewer } from "./viewer.mjs";

const BENCHMARKS = {
  csv: benchCsv,
  eventlog: benchEventLog,
  knn: benchKnn,
  medallion: benchMedallion,
  memory: benchMemory,
  sql: benchSql,
  viewer: benchViewer,
};

install();
build();
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS))
  await BENCHMARKS[name]();
