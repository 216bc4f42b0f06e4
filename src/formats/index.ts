export { surveyCsv } from "./csv/survey-csv";
export { surveyJson } from "./json/survey-json";
export { type FileTable, openTable } from "./open-table";
export { resolveFiles } from "./resolve-files";
export { readTable } from "./scan-table";
export type { OpenOptions, Parallel, ReadCounters, Table } from "./table";
export { surveyLines } from "./text/line-rows";
export { readLines, splitLines } from "./text/lines";
