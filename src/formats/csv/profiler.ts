import { type MomentParser, momentParser } from "../date-spellings";
import type { Sighting } from "./column-profile";
import type { RowBlock } from "./row-block";
import * as Kind from "./value-kinds";

const IS_EMPTY = Kind.underBoth(Kind.EMPTY);
const IS_MISSING = Kind.underBoth(Kind.MISSING);
const IS_TEXT = Kind.underBoth(Kind.TEXT);

/**
 * Notes the kinds of value in each column. The kernel sorts cells into forms whose members are all of the same
 * kinds, so of a column of plain numbers or ISO dates only a few cells are ever looked at here.
 */
export class Profiler {
  readonly profiles: Sighting[][];
  private readonly seen: Int32Array;
  /** For each column, the set of forms that have nothing more to tell. */
  private readonly familiar: Int32Array;
  private readonly parseMoment: MomentParser;

  constructor(private readonly block: RowBlock) {
    const { width, conventions } = block.layout;
    this.profiles = Array.from({ length: width }, () => []);
    this.seen = new Int32Array(width);
    this.familiar = new Int32Array(width);
    this.parseMoment = momentParser(conventions);
  }

  addBlock(): void {
    const { length, layout } = this.block;
    for (let column = 0; column < layout.width; column++) {
      for (let row = 0; (row = this.nextNews(column, row)) < length; row++) this.look(column, row);
    }
  }

  isText(column: number): boolean {
    const given = this.block.layout.givenTypes[column];
    return given === undefined ? (this.seen[column]! & Kind.WORD) !== 0 : given === "string";
  }

  /** The first row from `row` on that may tell something new. Of text, that is only whether it has nulls. */
  private nextNews(column: number, row: number): number {
    const { kernel, inKernel, length, layout } = this.block;
    if (!this.isText(column))
      return inKernel ? kernel.calls.nextUnfamiliar(column, row, length, this.familiar[column]!) : row;
    if (this.seen[column]! & IS_EMPTY) return length;
    return inKernel ? kernel.calls.nextEmpty(column, row, length, Number(layout.quotedEmptyIsNull)) : row;
  }

  private look(column: number, row: number): void {
    const { block, seen } = this;
    const { conventions, file } = block.layout;
    const text = block.text(row, column);
    const wasText = this.isText(column);
    const kinds =
      text === null || text === conventions.nullValue ? IS_EMPTY : wasText ? 0 : this.classify(text, column);
    if (kinds & ~seen[column]!) {
      seen[column]! |= kinds;
      this.profiles[column]!.push({ kinds, value: text ?? "", file: file.path, line: block.lineOf(row) });
    }
    // The options can set one cell apart from the others of its form.
    const isSpecial =
      text === conventions.nullValue ||
      ((kinds & IS_TEXT) === IS_TEXT && (conventions.dateFormat ?? conventions.timestampFormat));
    if (block.inKernel && !wasText && !isSpecial)
      this.familiar[column]! |= (1 << block.kernel.calls.lastForm()) & ~1;
  }

  private classify(field: string, column: number): number {
    const { conventions, givenTypes, infersDates } = this.block.layout;
    const text = field.trim();
    if (text === "") return IS_MISSING;
    let kinds = Kind.classifyText(text);
    if (kinds === IS_MISSING && conventions.nullValue !== undefined)
      kinds = text === "NaN" ? Kind.underBoth(Kind.DOUBLE) : IS_TEXT;
    if (kinds !== IS_TEXT) return kinds;
    return kinds | (infersDates || givenTypes[column] ? timeKinds(text, this.parseMoment) : Kind.WORD);
  }
}

function timeKinds(text: string, parse: MomentParser): number {
  const dayFirst = parse(text, "day first");
  const monthFirst = parse(text, "month first");
  const moment = dayFirst ?? monthFirst;
  if (!moment) return Kind.WORD;
  const kind = moment.hasTime ? Kind.TIMESTAMP : Kind.DATE;
  if (!dayFirst || !monthFirst) return kind | (dayFirst ? Kind.DAY_FIRST : Kind.MONTH_FIRST);
  return dayFirst.micros === monthFirst.micros ? kind : kind | Kind.EITHER_FIRST;
}
