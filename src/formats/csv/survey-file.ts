import type { ReadOptions } from "../../protocol/read-options";
import { type InputFile, withSource } from "../input-file";
import type { Parallel } from "../table";
import { type ColumnProfile, concatProfiles } from "./column-profile";
import type { Dialect } from "./dialect";
import { type Fault, FaultError } from "./faults";
import type { Checkpoint } from "./row-index";
import { Sample } from "./sample";
import { otherQuoting, quotingThatFits, type Reader } from "./sniff-quoting";
import { type Oddity, type RangeRequest, type RangeSurvey, surveyRange, type Tally } from "./survey-range";

/** Where a file's rows begin and how they are cut. */
export interface FileLayout {
  readonly file: InputFile;
  readonly dialect: Dialect;
  readonly width: number;
  readonly dataOffset: number;
  readonly dataLine: number;
}

export interface FileSurvey {
  readonly layout: FileLayout;
  readonly rowCount: number;
  /** The file's size, or the end of the last row under a limit. */
  readonly end: number;
  readonly checkpoints: readonly Checkpoint[];
  readonly profiles: readonly ColumnProfile[];
  readonly oddities: Readonly<Partial<Record<Oddity, Tally>>>;
  readonly fault: Fault | undefined;
}

export interface SurveyContext {
  readonly options: ReadOptions;
  readonly parallel: Parallel;
  readonly rangeBytes: number;
  readonly counters: { inputBytes: number };
}

/** Surveys all ranges of all files at once. Of several faults, the first in row order is thrown. */
export async function surveyFiles(
  layouts: readonly FileLayout[],
  context: SurveyContext,
): Promise<FileSurvey[]> {
  const surveys = await surveyTogether(layouts, context);
  for (const [index, survey] of surveys.entries()) {
    if (survey.fault) surveys[index] = await surveyWithOtherQuoting(survey.layout, survey.fault, context);
  }
  return surveys;
}

async function surveyTogether(layouts: readonly FileLayout[], context: SurveyContext): Promise<FileSurvey[]> {
  const requests = layouts.map((layout) => rangeRequests(layout, context));
  const answers = (await ask(requests.flat(), context)).values();
  const surveys: FileSurvey[] = [];
  for (const [index, layout] of layouts.entries()) {
    const guessed = requests[index]!.map((request) => ({ request, answer: answers.next().value! }));
    surveys.push(stitch(layout, await verify(layout, guessed, context)));
  }
  return surveys;
}

/** Under a limit there is one range, since only a scan from the top knows when to stop. */
function rangeRequests(
  { file, dialect, width, dataOffset }: FileLayout,
  { options, rangeBytes }: SurveyContext,
): RangeRequest[] {
  const { limit, nullValue } = options;
  const step = limit === undefined ? rangeBytes * dialect.encoding.width : file.size;
  const requests: RangeRequest[] = [];
  for (let start = dataOffset; start < file.size; start += step) {
    requests.push({
      file,
      dialect,
      width,
      nullValue,
      limit,
      start,
      end: start + step,
      aligned: start === dataOffset,
    });
  }
  return requests;
}

async function ask(
  requests: readonly RangeRequest[],
  { parallel, counters }: SurveyContext,
): Promise<RangeSurvey[]> {
  const answers = await parallel(requests, surveyRange);
  for (const { bytesRead } of answers) counters.inputBytes += bytesRead;
  return answers;
}

/** The first range starts at a record, so by induction does each that starts where the one before it ended. */
async function verify(
  layout: FileLayout,
  guessed: readonly { request: RangeRequest; answer: RangeSurvey }[],
  context: SurveyContext,
): Promise<RangeSurvey[]> {
  const ranges: RangeSurvey[] = [];
  let start = layout.dataOffset;
  for (const { request, answer } of guessed) {
    if (start >= request.end) continue;
    const range =
      answer.start === start ? answer : (await ask([{ ...request, start, aligned: true }], context))[0]!;
    ranges.push(range);
    if (range.fault) break;
    start = range.end;
  }
  return ranges;
}

/** Joins consecutive ranges, turning their own row and line numbers into the file's. */
function stitch(layout: FileLayout, ranges: readonly RangeSurvey[]): FileSurvey {
  let rowCount = 0;
  let firstLine = layout.dataLine;
  let profiles: readonly ColumnProfile[] = Array.from({ length: layout.width }, () => []);
  let fault: Fault | undefined;
  const checkpoints: Checkpoint[] = [];
  const oddities: Partial<Record<Oddity, Tally>> = {};
  const inFile = <T extends { line: number }>(item: T): T => ({ ...item, line: firstLine + item.line });

  for (const range of ranges) {
    for (const point of range.checkpoints) checkpoints.push({ ...inFile(point), row: rowCount + point.row });
    profiles = profiles.map((profile, column) =>
      concatProfiles(profile, range.profiles[column]!.map(inFile)),
    );
    for (const [oddity, tally] of Object.entries(range.oddities) as [Oddity, Tally][]) {
      const before = oddities[oddity];
      oddities[oddity] = before ? { ...before, count: before.count + tally.count } : inFile(tally);
    }
    fault = range.fault && inFile(range.fault);
    rowCount += range.rowCount;
    firstLine += range.lineCount;
  }
  return {
    layout,
    rowCount,
    end: ranges.at(-1)?.end ?? layout.file.size,
    checkpoints,
    profiles,
    oddities,
    fault,
  };
}

/** The first escaped or stray quote may lie far below the sample, so the quoting is judged again at the fault. */
async function surveyWithOtherQuoting(
  layout: FileLayout,
  fault: Fault,
  context: SurveyContext,
): Promise<FileSurvey> {
  const { file, dataOffset } = layout;
  const dialect = withSource(file, context.counters, (source) => {
    const readerAt = (offset: number): Reader => {
      const sample = new Sample(source, file, offset);
      return (tried) => sample.readAs(tried, offset, 1);
    };
    return fault.kind === "shape"
      ? quotingThatFits(layout.dialect, context.options, readerAt(fault.offset), layout.width)
      : otherQuoting(layout.dialect, context.options, readerAt(fault.offset), readerAt(dataOffset));
  });
  if (!dialect) throw new FaultError(file.path, fault);

  const survey = (await surveyTogether([{ ...layout, dialect }], context))[0]!;
  if (!survey.fault) return survey;
  // The reading that got further is the likelier one, so its fault is the real one.
  throw new FaultError(file.path, survey.fault.offset > fault.offset ? survey.fault : fault);
}
