import { ShufflescopeError } from "../../runs/problem";
import { withCorruptColumn } from "../records/bad-rows";
import { type RecordTable, recordTable } from "../records/record-table";
import type { FileSurvey, Survey } from "../records/survey-files";
import type { OpenOptions, TableFiles } from "../table";
import { withHead } from "../text-head";
import type { Column } from "./cell-parser";
import { type ColumnProfile, concatProfiles, placeOf } from "./column-profile";
import { typeColumns } from "./column-types";
import { quotingMender } from "./mend-quoting";
import type { CsvPlan } from "./read-csv";
import { detectedOptions, fileWarnings, headerWarnings, trailingColumnWarnings } from "./reading-report";
import { type SniffedFile, sniffFile } from "./sniff-file";
import type { CsvFacts } from "./survey-csv";
import { type CsvLayout, headingOf, layoutOf } from "./table-layout";

type CsvSurvey = FileSurvey<CsvLayout, CsvFacts>;

export async function openCsv(
  { path, files }: TableFiles,
  options: OpenOptions,
  survey: Survey<CsvLayout, CsvFacts>,
): Promise<RecordTable<CsvLayout, CsvPlan>> {
  const sniff = memoized((file) =>
    withHead(file, options.encoding, survey.counters, (head) => sniffFile(head, options)),
  );
  const leader = files.find((file) => sniff(file).top) ?? (options.schema && files[0]);
  if (leader === undefined)
    throw new ShufflescopeError("There is no data here, not even a header.", { file: path });
  const heading = headingOf(sniff(leader), options);
  const surveyWith = (checks: readonly Column[]): Promise<CsvSurvey[]> =>
    survey.ofFiles(
      files,
      (file) => layoutOf(sniff(file), heading, options, checks),
      options.limit,
      quotingMender(options, survey.counters),
    );

  let surveys = await surveyWith([]);
  let profiles = joinProfiles(surveys);
  let typed = typeColumns(heading, profiles, options);
  // A value can be checked only once its column's decimal mark and date order are known.
  if (typed.some(({ needsCheck }) => needsCheck)) {
    const checked = typed.filter(({ column }) => (heading.types[column.field] ?? "string") !== "string");
    surveys = await surveyWith(checked.map(({ column }) => column));
    const before = profiles;
    profiles = joinProfiles(surveys).map((profile, field) =>
      heading.types[field] ? before[field]! : profile,
    );
    typed = typeColumns(heading, profiles, options);
    for (const own of checked) typed[own.column.field] = own;
  }

  const mayLackAny =
    options.schema !== undefined ||
    options.nullValue !== undefined ||
    surveys.some(({ bad }) => bad.count > 0);
  const fields = typed.map(({ column: { name, type }, hasGaps }) => ({
    name,
    type,
    nullable: hasGaps || mayLackAny,
  }));
  const { schema, sources } = withCorruptColumn(fields, options);
  const columns = typed.map(({ column }) => column);
  return recordTable({
    path,
    format: "csv",
    given: options,
    detected: detectedOptions(heading, surveys[files.indexOf(leader)]!.layout.dialect, columns),
    surveys: surveys.map((own) => withHeaderEncoding(own, sniff(own.layout.file.path))),
    surveyBytes: survey.counters.inputBytes,
    schema,
    plan: sources.map((source) => (source === "corrupt record" ? source : columns[source]!)),
    warnings: [
      ...headerWarnings(heading),
      ...trailingColumnWarnings(heading, profiles),
      ...surveys.flatMap((own) => fileWarnings(sniff(own.layout.file.path), own, options)),
      ...typed.flatMap(({ warnings }) => warnings),
    ],
    firstText: sources.map((source) => {
      const first = source === "corrupt record" ? undefined : typed[source]!.firstText;
      return first && { value: first.value, place: placeOf(first) };
    }),
  });
}

type Sniffer = (path: string) => SniffedFile;

function memoized(sniff: Sniffer): Sniffer {
  const known = new Map<string, SniffedFile>();
  return (path) => known.get(path) ?? known.set(path, sniff(path)).get(path)!;
}

function joinProfiles(surveys: readonly CsvSurvey[]): ColumnProfile[] {
  const ranges = surveys.flatMap(({ facts }) => facts);
  return Array.from({ length: surveys[0]!.layout.width }, (_, field) =>
    ranges
      .map(({ facts, firstLine }): ColumnProfile =>
        facts[field]!.map((seen) => ({ ...seen, line: firstLine + seen.line })),
      )
      .reduce(concatProfiles, []),
  );
}

/** The survey starts below the header, which may hold the only accents. */
function withHeaderEncoding(survey: CsvSurvey, { top }: SniffedFile): CsvSurvey {
  return top?.breaksUtf8
    ? { ...survey, oddities: { ...survey.oddities, "not UTF-8": { count: 1, line: top.line } } }
    : survey;
}
