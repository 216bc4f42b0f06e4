/** Tells the user how an input was read: the options in force, and each guess that changed what they get. */
import type { ReadOptions } from "../../protocol/read-options";
import { countOf } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import type { Problem } from "../../runs/problem";
import { FALLBACK } from "../encoding";
import type { Column } from "./column-types";
import { shown } from "./dialect";
import type { SniffedFile } from "./sniff-file";
import type { FileSurvey } from "./survey-file";
import type { Tally } from "./survey-range";
import type { Heading } from "./table-layout";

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
