export { surveyCsv } from "./csv/survey-csv";
export { type FileTable, openTable } from "./open-table";
export { resolveFiles } from "./resolve-files";
export { readTable } from "./scan-table";
export type { OpenOptions, Parallel, ReadCounters, Table } from "./table";
export { readLines, splitLines } from "./text/lines";
