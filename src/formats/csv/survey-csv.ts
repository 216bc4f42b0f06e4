import type { HeldText } from "../held-text";
import { faultOf } from "../records/faults";
import {
  guessLineStart,
  type RangeRequest,
  type RangeSurvey,
  type SurveyLog,
  surveyRange,
} from "../records/survey-range";
import { valueChecker } from "./column-decoder";
import type { ColumnProfile } from "./column-profile";
import { Profiler } from "./profiler";
import { RecordScanner } from "./record-scanner";
import { RowBlock } from "./row-block";
import type { CsvLayout } from "./table-layout";

export type CsvFacts = readonly ColumnProfile[];

export function surveyCsv(request: RangeRequest<CsvLayout>): RangeSurvey<CsvFacts> {
  const { layout } = request;
  return surveyRange(request, {
    guessStart: (nearby) =>
      guessLineStart(nearby, layout.encoding, (offset) => startsRows(nearby, layout, offset)),
    scan(source, range, log) {
      const block = new RowBlock(source, layout, range, (oddity, line) => log.note(oddity, line));
      try {
        return { cursor: block.scanner, facts: surveyBlocks(block, request.end, log) };
      } finally {
        block.close();
      }
    },
  });
}

function surveyBlocks(block: RowBlock, end: number, log: SurveyLog): CsvFacts {
  const profiler = new Profiler(block);
  const checkValues = valueChecker(block);
  for (let wanted; (wanted = log.rowsWanted(block.scanner)) > 0 && block.next(wanted, end);) {
    checkValues();
    if (block.faults.size > 0) {
      for (const [, fault] of [...block.faults].sort(([a], [b]) => a - b)) log.reject(fault);
      if (block.layout.mode === "DROPMALFORMED") block.dropBadRows();
    }
    log.rows.add(block.length, (row) => block.offsetOf(row));
    profiler.addBlock();
    if (profiler.isText(0)) noteTotals(block, log);
  }
  return profiler.profiles;
}

const LETTER_T = 0x54;

/** The sum that a spreadsheet puts under its rows. Its first letter and its length spare decoding other rows. */
function noteTotals(block: RowBlock, log: SurveyLog): void {
  const { cells } = block.kernel;
  const { units } = block.window;
  for (let row = 0, cell = 0; row < block.length; row++, cell += 2 * block.layout.width) {
    const start = cells[cell]!;
    const mayBe =
      units[start] === LETTER_T && (units[start + 2]! & ~0x20) === LETTER_T && cells[cell + 1]! - start <= 7;
    if (mayBe && /^totals?:?$/i.test(block.text(row, 0) ?? "")) log.note("total row", block.lineOf(row));
  }
}

const ROWS_TO_CONVINCE = 3;

/** Whether a few rows scan cleanly from here. From a line inside a quoted field they seldom do. */
function startsRows(nearby: HeldText, { dialect, width }: CsvLayout, start: number): boolean {
  const { end } = nearby;
  const trial = new RecordScanner(nearby, dialect, { start, end });
  let rows = 0;
  const fault = faultOf(() => {
    while (rows < ROWS_TO_CONVINCE && trial.nextRow() && trial.fields.count === width) rows++;
  });
  return rows === ROWS_TO_CONVINCE || (!fault && trial.nextOffset === end);
}
