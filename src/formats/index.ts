export { type CsvTable, openCsv } from "./csv/open-csv";
export { readPart } from "./csv/read-part";
export { splitTable, type TablePart } from "./csv/split-table";
export { surveyRange } from "./csv/survey-range";
export { type FileTable, openTable } from "./open-table";
export { resolveFiles } from "./resolve-files";
export { readTable } from "./scan-table";
export type { OpenOptions, Parallel, ReadCounters, Table } from "./table";
export { readLines, splitLines } from "./text/lines";
