/** Tells the user how an input was read: the options in force, and each guess that changed what they get. */
import type { ReadOptions } from "../../protocol/read-options";
import { countOf } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import type { Problem } from "../../runs/problem";
import { FALLBACK } from "../encoding";
import { type ColumnProfile, kindsOf } from "./column-profile";
import type { Column } from "./column-types";
import { shown } from "./dialect";
import type { SniffedFile } from "./sniff-file";
import type { FileSurvey } from "./survey-file";
import type { Tally } from "./survey-range";
import type { Heading } from "./table-layout";
import { EMPTY, underBoth } from "./value-kinds";

/** The options of the leading file. Those that are off, such as `comment` mostly is, are left out. */
export function optionsInForce(
  { leader, header }: Heading,
  survey: FileSurvey,
  columns: readonly Column[],
  given: ReadOptions,
): JsonObject {
  const { encoding, sep, quote, escape, comment } = survey.layout.dialect;
  const decimalComma = columns.some(({ type, decimal }) => type !== "string" && decimal === ",");
  return {
    encoding: notUtf8(leader, survey) ? FALLBACK : encoding.name,
    sep,
    header,
    quote,
    ...(escape !== quote && { escape }),
    ...(comment !== "" && { comment }),
    ...(leader.skipRows > 0 && { skipRows: leader.skipRows }),
    ...(decimalComma && { decimal: "," }),
    ...Object.fromEntries(
      Object.entries(given).filter(([name, value]) => name !== "encoding" && value !== undefined),
    ),
  };
}

export function headerWarnings({ leader: { file, top }, header }: Heading, given: ReadOptions): Problem[] {
  if (given.header !== undefined || top?.evidence !== "none") return [];
  const message =
    `The first row, which starts with ${shown(top.cells[0]!)}, is taken as ${header ? "the header" : "data"}, ` +
    `but could be ${header ? "data" : "a header"}. Set "header" to confirm or change that.`;
  return [{ message, place: { file: file.path, line: top.line } }];
}

export function trailingColumnWarnings(
  { leader: { file, top }, names }: Heading,
  profiles: readonly ColumnProfile[],
): Problem[] {
  if (top?.cells.at(-1) !== "" || kindsOf(profiles.at(-1)!) !== underBoth(EMPTY)) return [];
  const message = `Every line ends with a separator, which makes an empty last column, "${names.at(-1)!}".`;
  return [{ message, place: { file: file.path, line: top.line } }];
}

export function fileWarnings(sniffed: SniffedFile, survey: FileSurvey, given: ReadOptions): Problem[] {
  const file = sniffed.file.path;
  const warnings = [...sniffed.warnings];
  const warn = (tally: Tally | undefined, message: (count: number) => string): void => {
    if (tally) warnings.push({ message: message(tally.count), place: { file, line: tally.line } });
  };

  warn(
    notUtf8(sniffed, survey),
    () => `Text that is not UTF-8 is read as ${FALLBACK}. If letters look wrong, set "encoding".`,
  );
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

function notUtf8({ top }: SniffedFile, { oddities }: FileSurvey): Tally | undefined {
  return top?.breaksUtf8 ? { count: 1, line: top.line } : oddities["not UTF-8"];
}
