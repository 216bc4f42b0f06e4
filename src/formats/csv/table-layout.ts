/** From the tops of an input's files to the columns that they share. */
import { basename } from "node:path";
import type { DataType } from "../../columnar/types";
import { countOf } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { dataColumns, modeOf } from "../records/bad-rows";
import { shown } from "../records/faults";
import { givenTypes } from "../records/given-types";
import type { FileLayout } from "../records/survey-range";
import type { OpenOptions } from "../table";
import type { Column, Conventions } from "./cell-parser";
import { columnNames } from "./column-names";
import type { Dialect } from "./dialect";
import type { SniffedFile } from "./sniff-file";

/** The columns of an input, as the schema or else its first file with any row sets them. */
export interface Heading {
  readonly leader: SniffedFile;
  readonly header: boolean;
  /** Whether `header` is more than a guess. */
  readonly isSure: boolean;
  readonly names: readonly string[];
  /** Those that are not left to inference. */
  readonly types: readonly (DataType | undefined)[];
}

export interface CsvLayout extends FileLayout {
  readonly dialect: Dialect;
  readonly width: number;
  readonly conventions: Conventions;
  readonly givenTypes: Heading["types"];
  readonly infersDates: boolean;
  /** Whether a quoted field with nothing in it is null among text too. */
  readonly quotedEmptyIsNull: boolean;
  /** The columns in which a value that does not fit makes a bad row. */
  readonly checks: readonly Column[];
}

const lowered = (names: readonly string[]): string[] => names.map((name) => name.trim().toLowerCase());

export function headingOf(leader: SniffedFile, options: OpenOptions): Heading {
  const { top, file } = leader;
  const schema = dataColumns(options);
  const given = schema?.map(({ name }) => name);
  const written = new Set(lowered(top?.cells ?? []));
  const isNamed = given && lowered(given).filter((name) => written.has(name)).length * 2 > given.length;
  const header = options.header ?? (isNamed || (top?.header ?? false));
  const names = given ?? columnNames(header ? top!.cells : undefined, top!.cells.length);

  const overrides = givenTypes(options, names, { file: file.path, line: top?.line });
  const otherwise = options.inferSchema === false ? "string" : undefined;
  const types = names.map((name, at) => overrides.get(name) ?? schema?.[at]!.type ?? otherwise);
  const isSure = options.header !== undefined || isNamed === true || top?.evidence !== "none";
  return { leader, header, isSure, names, types };
}

/** Files may differ in dialect, but not in their columns. */
export function layoutOf(
  { file, dialect, start, top, quotesAll, sampledBytes }: SniffedFile,
  heading: Heading,
  options: OpenOptions,
  checks: readonly Column[],
): CsvLayout {
  const difference = top && differenceFrom(heading, top, options);
  if (difference !== undefined) {
    throw new ShufflescopeError(`The files of one input must have the same columns. ${difference}`, {
      file: file.path,
      line: top!.line,
    });
  }
  const { nullValue, dateFormat, timestampFormat } = options;
  const hasSchema = options.schema !== undefined;
  const data = heading.header
    ? top && { offset: top.nextOffset, line: top.nextLine }
    : hasSchema
      ? start
      : top;
  return {
    file,
    encoding: dialect.encoding,
    mode: modeOf(options),
    dataOffset: data?.offset ?? sampledBytes,
    dataLine: data?.line ?? 1,
    dialect,
    width: heading.names.length,
    conventions: { nullValue, dateFormat, timestampFormat, hasSchema },
    givenTypes: heading.types,
    infersDates: options.inferDates ?? true,
    quotedEmptyIsNull: !(options.emptyStrings ?? (hasSchema && !quotesAll && nullValue !== "")),
    checks,
  };
}

function differenceFrom(
  { leader, header }: Heading,
  top: NonNullable<SniffedFile["top"]>,
  options: OpenOptions,
): string | undefined {
  const other = basename(leader.file.path);
  const names = columnNames(leader.top!.cells, leader.top!.cells.length);
  // Without a header the first row is one like any other, and the mode says what becomes of it.
  if (top.cells.length !== names.length && (header || modeOf(options) === "FAILFAST")) {
    return `Expected ${countOf(names.length, "column")}, as in ${other}, but found ${top.cells.length}.`;
  }
  if (!header) {
    const hasHeader = options.header === undefined && top.header && top.evidence === "types";
    return hasHeader ? `This file has a header, but ${other} has none.` : undefined;
  }
  const own = columnNames(top.cells, names.length);
  const at = own.findIndex((name, index) => name.toLowerCase() !== names[index]!.toLowerCase());
  if (at < 0) return undefined;
  return (
    `Expected column ${at + 1} to be ${shown(names[at]!)}, as in ${other}, but found ${shown(own[at]!)}. ` +
    `If the files have no header, set "header" to false.`
  );
}
