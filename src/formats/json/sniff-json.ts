import type { StructField } from "../../columnar/types";
import { ShufflescopeError } from "../../runs/problem";
import type { DatePatterns } from "../date-spellings";
import { decode, hidesInCharacters } from "../encoding";
import { modeOf } from "../records/bad-rows";
import { faultOf } from "../records/faults";
import { afterLines } from "../records/line-cursor";
import type { FileLayout } from "../records/survey-range";
import type { OpenOptions } from "../table";
import type { TextHead } from "../text-head";
import { type Framing, JsonCursor } from "./json-cursor";

export interface JsonLayout extends FileLayout {
  readonly framing: Framing;
  readonly patterns: DatePatterns;
  /** The columns in which a value that does not fit makes a bad row. */
  readonly checks: readonly StructField[];
  /** Whether the survey is to find the types. */
  readonly infers: boolean;
}

export function sniffJson(head: TextHead, options: OpenOptions): Omit<JsonLayout, "checks" | "infers"> {
  const { file, encoding, text } = head;
  if (hidesInCharacters("\\", encoding))
    throw new ShufflescopeError(`JSON cannot be read in ${encoding.name}. Save the file as UTF-8.`, {
      file: file.path,
    });
  const { skipRows = 0, dateFormat, timestampFormat } = options;
  const start = afterLines(text, encoding, skipRows);
  const top = decode(text.bytes.subarray(start), encoding.name);
  const opening = /^[ \t\r\n]*\[/.exec(top)?.[0];
  if (opening === top) throw new ShufflescopeError(CUT_SHORT, { file: file.path });
  return {
    file,
    encoding,
    mode: modeOf(options),
    // An array is read whatever "multiLine" says: as lines, it would be nothing but faults.
    framing: opening ? "array" : (options.multiLine ?? spansLines(head, start)) ? "values" : "lines",
    dataOffset: start + (opening?.length ?? 0) * encoding.width,
    dataLine: 1 + skipRows + (opening?.match(/\r\n?|\n/g)?.length ?? 0),
    patterns: { dateFormat, timestampFormat },
  };
}

export const CUT_SHORT = "The file ends before its array does. Is it cut short?";

/** Whether the first record is no JSON as a line, but is as a value, or has a first line that only opens one. */
function spansLines({ text, encoding }: TextHead, start: number): boolean {
  const range = { start, end: Infinity };
  const lines = new JsonCursor(text, { encoding, framing: "lines" }, range);
  if (
    faultOf(() => {
      while (lines.next() && lines.isBlank);
    }) ||
    !lines.flaw
  )
    return false;
  return (
    lines.text().trim() === "{" ||
    !faultOf(() => new JsonCursor(text, { encoding, framing: "values" }, range).next())
  );
}
