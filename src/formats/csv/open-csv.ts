/**
 * Opening a table takes two looks at its files. Sniffing guesses the dialect from the top of each; the survey
 * then scans every row, so that the schema, the row count and any fault are known before a job starts.
 */
import type { ReadOptions } from "../../protocol/read-options";
import { ShufflescopeError } from "../../runs/problem";
import { inputFile, withSource } from "../input-file";
import { resolveFiles } from "../resolve-files";
import type { Parallel, Table } from "../table";
import { concatProfiles, placeOf } from "./column-profile";
import { type Column, typeColumns } from "./column-types";
import { fileWarnings, headerWarnings, optionsInForce, trailingColumnWarnings } from "./reading-report";
import { type SniffedFile, sniffFile } from "./sniff-file";
import { type FileLayout, type FileSurvey, type SurveyContext, surveyFiles } from "./survey-file";
import { type Heading, headingOf, layoutOf } from "./table-layout";

/** Long enough to hide the cost of a task, short enough to keep every thread busy on a file of 20 MB. */
const RANGE_BYTES = 4 * 1024 * 1024;

export type IndexedFile = Pick<FileSurvey, "layout" | "rowCount" | "end" | "checkpoints">;

export interface CsvTable extends Table {
  readonly columns: readonly Column[];
  readonly nullValue: string | undefined;
  readonly files: readonly IndexedFile[];
}

/** `rangeBytes` sets how the survey is shared out, and has no effect on the table. */
export async function openCsv(
  path: string,
  options: ReadOptions,
  parallel: Parallel,
  rangeBytes = RANGE_BYTES,
): Promise<CsvTable> {
  const counters = { inputBytes: 0 };
  const sniff = memoized((path) => {
    const file = inputFile(path);
    return withSource(file, counters, (source) => sniffFile(source, file, options));
  });

  const paths = resolveFiles(path);
  const leader = paths.find((path) => sniff(path).top);
  if (leader === undefined)
    throw new ShufflescopeError("There is no data here, not even a header.", { file: path });
  const heading = headingOf(sniff(leader), options);
  const surveys = await surveyInput(paths, sniff, heading, { options, parallel, rangeBytes, counters });

  const leading = surveys[paths.indexOf(leader)]!;
  const profiles = heading.names.map((_, column) =>
    surveys.map(({ profiles }) => profiles[column]!).reduce(concatProfiles),
  );
  const typed = typeColumns(heading, profiles, options);
  const columns = typed.map(({ column }) => column);
  const rowCount = surveys.reduce((sum, survey) => sum + survey.rowCount, 0);

  return {
    schema: columns.map(({ name, type, nullable }) => ({ name, type, nullable })),
    rowCount,
    info: {
      path,
      format: "csv",
      files: surveys.length,
      rows: rowCount,
      columns: columns.map(({ name, type }) => ({ name, type })),
      options: optionsInForce(heading, leading, columns, options),
      surveyBytes: counters.inputBytes,
    },
    warnings: [
      ...headerWarnings(heading, options),
      ...trailingColumnWarnings(heading, profiles),
      ...surveys.flatMap((survey, index) => fileWarnings(sniff(paths[index]!), survey, options)),
      ...typed.flatMap(({ warnings }) => warnings),
    ],
    firstText: typed.map(({ firstText: first }) => first && { value: first.value, place: placeOf(first) }),
    columns,
    nullValue: options.nullValue,
    files: surveys.map(({ layout, rowCount, end, checkpoints }) => ({ layout, rowCount, end, checkpoints })),
  };
}

type Sniffer = (path: string) => SniffedFile;

function memoized(sniff: Sniffer): Sniffer {
  const known = new Map<string, SniffedFile>();
  return (path) => known.get(path) ?? known.set(path, sniff(path)).get(path)!;
}

/** Under a limit the files are taken one by one, so that those after the last row are never opened. */
async function surveyInput(
  paths: readonly string[],
  sniff: Sniffer,
  heading: Heading,
  context: SurveyContext,
): Promise<FileSurvey[]> {
  const { options } = context;
  const layout = (path: string): FileLayout => layoutOf(sniff(path), heading, options);
  if (options.limit === undefined) return surveyFiles(paths.map(layout), context);

  const surveys: FileSurvey[] = [];
  let { limit } = options;
  for (const path of paths) {
    const survey = (await surveyFiles([layout(path)], { ...context, options: { ...options, limit } }))[0]!;
    surveys.push(survey);
    limit -= survey.rowCount;
    if (limit === 0) break;
  }
  return surveys;
}
