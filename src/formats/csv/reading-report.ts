/** Tells the user how an input was read: the options in force, and each guess that changed what they get. */
import { isNumeric } from "../../columnar/types";
import { countOf } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import type { Problem } from "../../runs/problem";
import { shown } from "../records/faults";
import type { FileSurvey } from "../records/survey-files";
import type { Tally } from "../records/survey-range";
import type { OpenOptions } from "../table";
import type { Column } from "./cell-parser";
import { type ColumnProfile, kindsOf } from "./column-profile";
import type { Dialect } from "./dialect";
import type { SniffedFile } from "./sniff-file";
import type { CsvLayout, Heading } from "./table-layout";
import { EMPTY, underBoth } from "./value-kinds";

/** The options of the leading file. Those that are off, such as `comment` mostly is, are left out. */
export function detectedOptions(
  { leader, header }: Heading,
  { sep, quote, escape, comment }: Dialect,
  columns: readonly Column[],
): JsonObject {
  const decimalComma = columns.some(({ type, decimal }) => isNumeric(type) && decimal === ",");
  return {
    sep,
    header,
    quote,
    ...(escape !== quote && { escape }),
    ...(comment !== "" && { comment }),
    ...(leader.skipRows > 0 && { skipRows: leader.skipRows }),
    ...(decimalComma && { decimal: "," }),
  };
}

export function headerWarnings({ leader: { file, top }, header, isSure, names }: Heading): Problem[] {
  if (!top) return [];
  const place = { file: file.path, line: top.line };
  const written = header ? top.cells.map((cell) => cell.trim().toLowerCase()) : [];
  const present = new Set(written);
  const moved = names.find(
    (name, at) => written[at] !== name.toLowerCase() && present.has(name.toLowerCase()),
  );
  if (moved !== undefined) {
    const message = `The schema is matched to the columns by position, but the header has "${moved}" in another place.`;
    return [{ message, place }];
  }
  if (isSure) return [];
  const message =
    `The first row, which starts with ${shown(top.cells[0]!)}, is taken as ${header ? "the header" : "data"}, ` +
    `but could be ${header ? "data" : "a header"}. Set "header" to confirm or change that.`;
  return [{ message, place }];
}

export function trailingColumnWarnings(
  { leader: { file, top }, names }: Heading,
  profiles: readonly ColumnProfile[],
): Problem[] {
  if (top?.cells.at(-1) !== "" || kindsOf(profiles.at(-1)!) !== underBoth(EMPTY)) return [];
  const message = `Every line ends with a separator, which makes an empty last column, "${names.at(-1)!}".`;
  return [{ message, place: { file: file.path, line: top.line } }];
}

export function fileWarnings(
  sniffed: SniffedFile,
  survey: FileSurvey<CsvLayout, unknown>,
  given: OpenOptions,
): Problem[] {
  const file = sniffed.file.path;
  const warnings = [...sniffed.warnings];
  const warn = (tally: Tally | undefined, message: (count: number) => string): void => {
    if (tally) warnings.push({ message: message(tally.count), place: { file, line: tally.line } });
  };

  warn(
    survey.oddities["empty row"],
    (count) => `Skipped ${countOf(count, "row")} of nothing but separators.`,
  );
  if (survey.layout.width === 1) {
    warn(
      survey.oddities["blank line"],
      (count) =>
        `Skipped ${countOf(count, "blank line")}. In a file of one column, write a missing value as "".`,
    );
  }
  // Where many rows say "Total", it is a category.
  if (survey.oddities["total row"]?.count === 1) {
    warn(
      survey.oddities["total row"],
      () =>
        'This row looks like a total of the others, and is read as data. To leave it out, delete it or set "limit".',
    );
  }
  if (given.comment === undefined) {
    warn(
      survey.oddities.comment,
      (count) =>
        `Skipped ${countOf(count, "comment line")} among the rows. If such lines are data, set "comment" to "".`,
    );
  }
  if (given.quote === undefined && survey.layout.dialect.quote === "") {
    const message =
      'Quotes do not enclose fields in this file, so they are kept as text. Set "quote" to confirm or change that.';
    warnings.push({ message, place: { file } });
  }
  return warnings;
}
