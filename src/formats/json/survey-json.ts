import type { HeldText } from "../held-text";
import { type Fault, faultOf, NOT_UTF8, shown } from "../records/faults";
import {
  guessLineStart,
  type RangeRequest,
  type RangeSurvey,
  type SurveyLog,
  surveyRange,
} from "../records/survey-range";
import { TextWindow } from "../text-window";
import { JsonCursor } from "./json-cursor";
import { Outliner } from "./outline";
import { CUT_SHORT, type JsonLayout } from "./sniff-json";
import { OBJECT } from "./tape";
import { RecordDecoder } from "./value-decoder";

export interface JsonFacts extends Pick<Outliner, "root" | "firstTexts"> {
  /** The checked columns for which some record has a value. */
  readonly filled: ReadonlySet<string>;
}

export function surveyJson(request: RangeRequest<JsonLayout>): RangeSurvey<JsonFacts> {
  const { layout } = request;
  return surveyRange(request, {
    guessStart: (nearby) =>
      layout.framing === "lines" ? guessLineStart(nearby, layout.encoding) : guessValueStart(nearby, layout),
    scan(source, range, log) {
      const cursor = new JsonCursor(source, layout, range);
      return { cursor, facts: surveyRecords(cursor, layout, log) };
    },
  });
}

/** Why the cursor's record gives no values at all, if that is so. */
export function recordFault(cursor: JsonCursor): Fault | undefined {
  if (cursor.flaw) return cursor.flaw;
  if (cursor.tape.kind(0) !== OBJECT)
    return cursor.badValue(`Expected a record in braces, but found ${shown(cursor.text())}.`);
  return !cursor.encoding.assumed && cursor.breaksUtf8 ? cursor.badValue(NOT_UTF8) : undefined;
}

function surveyRecords(cursor: JsonCursor, layout: JsonLayout, log: SurveyLog): JsonFacts {
  const { checks, patterns, mode, framing, infers } = layout;
  const outliner = new Outliner(cursor);
  const checker = new RecordDecoder(cursor, checks, patterns);
  const filled = new Set<string>();
  const offset = (): number => cursor.offset;
  while (log.rowsWanted(cursor) > 0 && cursor.next()) {
    if (framing === "array" && !cursor.isFinal && cursor.nextPosition === cursor.window.length)
      throw cursor.error(cursor.fault("shape", CUT_SHORT, cursor.nextLine - cursor.line));
    if (cursor.isBlank) continue;
    const fault = recordFault(cursor);
    if (fault) log.reject(fault);
    else if (checks.length > 0) {
      const cells = checker.decode();
      if (filled.size < checks.length)
        cells.forEach((cell, at) => cell === null || filled.add(checks[at]!.name));
      if (checker.misfit) log.reject(cursor.badValue(checker.misfit));
    }
    if ((fault ?? checker.misfit) && mode === "DROPMALFORMED") continue;
    if (!fault && cursor.breaksUtf8) log.note("not UTF-8", cursor.valueLine);
    if (!fault && infers) outliner.add();
    log.rows.add(1, offset);
  }
  return { root: outliner.root, firstTexts: outliner.firstTexts, filled };
}

const MOST_GUESSES = 200;

/**
 * The first brace from which records scan cleanly through half of `nearby`. From an object inside another
 * record they do not, since that record closes.
 */
function guessValueStart(nearby: HeldText, layout: JsonLayout): number {
  const window = new TextWindow(nearby, layout.encoding, nearby);
  window.slideTo(0);
  const seams = window.units
    .toString("latin1", 0, window.length)
    .matchAll(layout.framing === "array" ? /,(?=\s*\{)/g : /[^](?=\{)/g);
  const [far, { end }] = [window.offsetOf(window.length / 2), nearby];
  let guesses = 0;
  for (const { index } of seams) {
    const trial = new JsonCursor(nearby, layout, { start: window.offsetOf(index + 1), end });
    const fault = faultOf(() => {
      while (trial.next() && trial.nextOffset < far);
    });
    if (!fault) return window.offsetOf(index + 1);
    if (++guesses === MOST_GUESSES) break;
  }
  return end;
}
