/** Shares the survey of some files out among the executors, and joins what they find. */
import type { Parallel } from "../table";
import { type Fault, FaultError } from "./faults";
import type { Checkpoint } from "./row-index";
import {
  BAD_ROWS_SHOWN,
  type FileLayout,
  type Findings,
  type Oddity,
  type RangeRequest,
  type RangeSurvey,
  type Surveyor,
  type Tally,
} from "./survey-range";

/** Long enough to hide the cost of a task, short enough to keep every thread busy on a file of 20 MB. */
const RANGE_BYTES = 4 * 1024 * 1024;
/** Ranges of a large file are longer, so that what the driver keeps of it does not grow with it. */
const MOST_RANGES = 32;

/** Its `end` is Infinity unless a limit stopped the survey. */
export interface FileSurvey<Layout, Facts> extends Findings {
  readonly layout: Layout;
  /** Range by range, each with the line from which its own lines count. */
  readonly facts: readonly { readonly facts: Facts; readonly firstLine: number }[];
}

/** Gives the survey of a file that has a fault or bad rows a second chance, under another layout. */
export type Mender<Layout, Facts> = (
  survey: FileSurvey<Layout, Facts>,
  again: (layout: Layout) => Promise<FileSurvey<Layout, Facts>>,
) => Promise<FileSurvey<Layout, Facts>>;

export class Survey<Layout extends FileLayout, Facts> {
  /** All that was read to open the table, which a format's own sniffing adds to. */
  readonly counters = { inputBytes: 0 };

  /** `rangeBytes` sets how the work is shared out, and has no effect on what is found. */
  constructor(
    private readonly task: Surveyor<Layout, Facts>,
    private readonly parallel: Parallel,
    private readonly rangeBytes?: number,
  ) {}

  /**
   * Of several faults, the first in row order is thrown. Under a limit the files are taken one by one, so that
   * those after the last row are never opened.
   */
  async ofFiles(
    paths: readonly string[],
    layoutOf: (path: string) => Layout,
    limit: number | undefined,
    mend?: Mender<Layout, Facts>,
  ): Promise<FileSurvey<Layout, Facts>[]> {
    const atOnce = limit === undefined ? await this.together(paths.map(layoutOf), limit) : [];
    const alone = async (layout: Layout): Promise<FileSurvey<Layout, Facts>> =>
      (await this.together([layout], limit))[0]!;

    const surveys: FileSurvey<Layout, Facts>[] = [];
    for (const [index, path] of paths.entries()) {
      let survey = atOnce[index] ?? (await alone(layoutOf(path)));
      if (mend && (survey.fault || survey.bad.count > 0)) survey = await mend(survey, alone);
      if (survey.fault) throw new FaultError(path, survey.fault);
      surveys.push(survey);
      if (limit !== undefined && (limit -= survey.rowCount) === 0) break;
    }
    return surveys;
  }

  private async together(
    layouts: readonly Layout[],
    limit: number | undefined,
  ): Promise<FileSurvey<Layout, Facts>[]> {
    const requests = layouts.map((layout) => this.requestsFor(layout, limit));
    const answers = (await this.ask(requests.flat())).values();
    const surveys: FileSurvey<Layout, Facts>[] = [];
    for (const [index, layout] of layouts.entries()) {
      const guessed = requests[index]!.map((request) => ({ request, answer: answers.next().value! }));
      surveys.push(stitch(layout, await this.verify(layout.dataOffset, guessed), limit));
    }
    return surveys;
  }

  /** Under a limit there is one range, since only a scan from the top knows when to stop. */
  private requestsFor(layout: Layout, limit: number | undefined): RangeRequest<Layout>[] {
    const { file, encoding, dataOffset } = layout;
    const units =
      this.rangeBytes ?? Math.max(RANGE_BYTES, Math.ceil(file.size / MOST_RANGES / encoding.width));
    const step = units * encoding.width;
    const count =
      limit !== undefined || file.compression ? 1 : Math.max(1, Math.ceil((file.size - dataOffset) / step));
    return Array.from({ length: count }, (_, index) => {
      const start = dataOffset + index * step;
      return {
        layout,
        limit,
        start,
        end: index === count - 1 ? Infinity : start + step,
        aligned: index === 0,
      };
    });
  }

  private async ask(requests: readonly RangeRequest<Layout>[]): Promise<RangeSurvey<Facts>[]> {
    const answers = await this.parallel(requests, this.task);
    for (const { bytesRead } of answers) this.counters.inputBytes += bytesRead;
    return answers;
  }

  /** The first range starts at a record, so by induction does each that starts where the one before it ended. */
  private async verify(
    start: number,
    guessed: readonly { request: RangeRequest<Layout>; answer: RangeSurvey<Facts> }[],
  ): Promise<RangeSurvey<Facts>[]> {
    const ranges: RangeSurvey<Facts>[] = [];
    for (const { request, answer } of guessed) {
      if (start >= request.end) continue;
      const range =
        answer.start === start ? answer : (await this.ask([{ ...request, start, aligned: true }]))[0]!;
      ranges.push(range);
      if (range.fault) break;
      start = range.end;
    }
    return ranges;
  }
}

/** Joins consecutive ranges, turning their own row and line numbers into the file's. */
function stitch<Layout extends FileLayout, Facts>(
  layout: Layout,
  ranges: readonly RangeSurvey<Facts>[],
  limit: number | undefined,
): FileSurvey<Layout, Facts> {
  let rowCount = 0;
  let firstLine = layout.dataLine;
  let fault: Fault | undefined;
  const facts: { facts: Facts; firstLine: number }[] = [];
  const checkpoints: Checkpoint[] = [];
  const oddities: Partial<Record<Oddity, Tally>> = {};
  const bad = { count: 0, first: [] as Fault[] };
  const inFile = <T extends { line: number }>(item: T): T => ({ ...item, line: firstLine + item.line });

  for (const range of ranges) {
    for (const { row, offset } of range.checkpoints) checkpoints.push({ row: rowCount + row, offset });
    for (const [oddity, tally] of Object.entries(range.oddities) as [Oddity, Tally][]) {
      const before = oddities[oddity];
      oddities[oddity] = before ? { ...before, count: before.count + tally.count } : inFile(tally);
    }
    if (range.facts !== undefined) facts.push({ facts: range.facts, firstLine });
    bad.count += range.bad.count;
    bad.first = [...bad.first, ...range.bad.first.map(inFile)].slice(0, BAD_ROWS_SHOWN);
    fault = range.fault && inFile(range.fault);
    rowCount += range.rowCount;
    firstLine += range.lineCount;
  }
  const end = rowCount === limit ? ranges.at(-1)!.end : Infinity;
  return { layout, end, rowCount, checkpoints, oddities, bad, fault, facts };
}
