import { SCRIPT_ENDINGS } from "../protocol/script-files";

/** The menus in package.json name the same endings. */
export const EXPERIMENT_FILES = "**/*.experiments.{yaml,yml}";
export const SCRIPT_FILES = `**/*.{${SCRIPT_ENDINGS.join()}}`;
export const SQL_FILES = `**/*.${inAnyCase("sql")}`;

/** What an ending suggests. It is the content that decides how a file is read. */
const DATA_ENDINGS = new Map(
  Object.entries({
    ...{ csv: "CSV", tsv: "TSV", tab: "TSV", data: "table", dat: "table", txt: "text" },
    ...{ json: "JSON", jsonl: "JSON Lines", ndjson: "JSON Lines", parquet: "Parquet" },
    ...{ edges: "edges", adj: "adjacency", libsvm: "sparse", svm: "sparse" },
  }),
);
const COMPRESSIONS = new Map(Object.entries({ gz: "gzip", bz2: "bzip2" }));
const NOT_DATA =
  /^(package(-lock)?|[jt]sconfig.*|composer|deno|.*\.(config|schema|nls))\.json$|^(requirements.*|constraints|licen[cs]e.*|copying|notice|readme|changes|changelog|robots|cmakelists)\.txt$/i;

/** Wider than `formatByName`, which has the last word. */
export const DATA_FILES = `**/{part-*,${[...DATA_ENDINGS.keys(), ...COMPRESSIONS.keys()].map((ending) => `*.${inAnyCase(ending)}`).join()}}`;

function inAnyCase(text: string): string {
  return text.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

/** Such as `CSV, gzip`. Undefined for a name that does not look like that of data. */
export function formatByName(name: string): string | undefined {
  if (NOT_DATA.test(name)) return undefined;
  const endings = name.toLowerCase().split(".").slice(1);
  const compression = COMPRESSIONS.get(endings.at(-1) ?? "");
  if (compression) endings.pop();
  const format = endings.length === 0 && isPartFile(name) ? "text" : DATA_ENDINGS.get(endings.at(-1) ?? "");
  return format && compression ? `${format}, ${compression}` : format;
}

/** As Spark and Hadoop name the file of each task. */
export function isPartFile(name: string): boolean {
  return /^part-([mr]-)?\d+/.test(name);
}

export function isExperimentFile(path: string): boolean {
  return /\.experiments\.ya?ml$/.test(path);
}
