/** Has PyArrow and real Spark write the fixtures, and PyArrow read the public Parquet files. It needs Python and Java 17. */
import { mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeRecording } from "../python.mjs";
import { BEYOND_PYARROW, BY_PYARROW, BY_SPARK } from "./fixtures.mjs";
import { askPyArrow, askSpark, digestOf } from "./peers.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = here("recorded");
const publicFolder = join(process.env.SHUFFLESCOPE_DATA ?? here("../../../../shared/data"), "parquet");

const writes = (fixtures) =>
  Object.entries(fixtures).map(([name, how]) => ({ ...how, path: join(folder, name) }));
const read = (name, how) => ({ path: join(publicFolder, name), format: "parquet", ...how });
const sparkNames = Object.keys(BEYOND_PYARROW);
const names = readdirSync(publicFolder).filter(
  (name) => name.endsWith(".parquet") && !sparkNames.includes(name),
);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
const arrow = askPyArrow([...names.map((name) => read(name, { file: true })), ...writes(BY_PYARROW)]);
const spark = askSpark([...sparkNames.map((name) => read(name, BEYOND_PYARROW[name])), ...writes(BY_SPARK)]);

// Spark's names hold a random id, which would make every recording a change.
for (const path of readdirSync(folder, { recursive: true }).map((name) => join(folder, name))) {
  if (path.endsWith(".crc")) rmSync(path);
  else renameSync(path, path.replace(/(part-\d{5})-[\da-f-]{36}/, "$1"));
}

const digests = [
  ...names.map((name, i) => [name, digestOf(arrow.answers[i])]),
  ...sparkNames.map((name, i) => [name, digestOf({ rows: spark.answers[i].rows })]),
];
writeRecording(
  here("recorded-public.json"),
  `${arrow.version}, ${spark.version}`,
  Object.fromEntries(digests),
);
