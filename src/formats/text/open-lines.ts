import { arrayType, type DataType, shapeOf } from "../../columnar/types";
import { countOf } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { BIGINT, DOUBLE, FRACTIONAL, INT, UNSAFE } from "../csv/value-kinds";
import { dataColumns, modeOf, withCorruptColumn } from "../records/bad-rows";
import { givenTypes } from "../records/given-types";
import { afterLines, LineCursor } from "../records/line-cursor";
import { type RecordTable, recordTable } from "../records/record-table";
import type { Survey } from "../records/survey-files";
import type { OpenOptions, TableFiles } from "../table";
import { type TextHead, withHead } from "../text-head";
import {
  isRecord,
  type LineFacts,
  type LineFormatName,
  type LineLayout,
  type LinePlan,
  SYNTAXES,
} from "./line-rows";
import type { LineColumn, LineDialect } from "./line-syntax";

const SAMPLE_LINES = 200;
const SAMPLE_BYTES = 256 * 1024;

interface SampleLine {
  readonly text: string;
  readonly nextOffset: number;
  readonly nextLine: number;
}

/** The first lines after `skipRows` that are records of the format. */
export function sampleLines(
  { text, encoding }: TextHead,
  format: LineFormatName,
  options: OpenOptions,
): SampleLine[] {
  const { skipRows = 0, comment = SYNTAXES[format].comments ?? "" } = options;
  const cursor = new LineCursor(
    text,
    encoding,
    { start: afterLines(text, encoding, skipRows), end: Infinity },
    skipRows + 1,
  );
  const lines: SampleLine[] = [];
  while (
    lines.length < SAMPLE_LINES &&
    (lines.length < 2 || cursor.nextOffset < SAMPLE_BYTES) &&
    cursor.next()
  ) {
    const line = { text: cursor.text(), nextOffset: cursor.nextOffset, nextLine: cursor.nextLine };
    if (isRecord(line.text, format, comment)) lines.push(line);
  }
  return lines;
}

export async function openLines(
  format: LineFormatName,
  { path, files }: TableFiles,
  options: OpenOptions,
  survey: Survey<LineLayout, LineFacts>,
): Promise<RecordTable<LineLayout, LinePlan>> {
  const syntax = SYNTAXES[format];
  const { skipRows = 0, decimal = ".", comment: comments = syntax.comments ?? "" } = options;
  const sniff = (path: string): Omit<LineLayout, "given"> & { isEmpty: boolean } =>
    withHead(path, options.encoding, survey.counters, (head) => {
      const { file, encoding, text } = head;
      if (
        format !== "text" &&
        options.skipRows === undefined &&
        text.bytes.toString("latin1", 0, 14) === "%%MatrixMarket"
      )
        throw new ShufflescopeError(
          'This is a Matrix Market file, whose line of sizes would pass for data. Set "skipRows" to get past it.',
          { file: path },
        );
      const lines = sampleLines(head, format, options);
      const dialect = {
        ...syntax.sniff(
          lines.map(({ text }) => text),
          options,
        ),
        comments,
      };
      const header = dialect.header ? lines[0] : undefined;
      const dataOffset = header?.nextOffset ?? afterLines(text, encoding, skipRows);
      return {
        file,
        encoding,
        mode: modeOf(options),
        dataOffset,
        dataLine: header?.nextLine ?? skipRows + 1,
        format,
        dialect,
        decimal,
        isEmpty: lines.length === 0,
      };
    });

  const { dialect } = sniff(files.find((file) => !sniff(file).isEmpty) ?? files[0]!);
  const given = givenColumns(dialect, options, path);
  const layoutOf = (file: string): LineLayout => {
    const own = sniff(file);
    return { ...own, dialect: { ...own.dialect, columns: dialect.columns }, given };
  };
  const surveys = await survey.ofFiles(files, layoutOf, options.limit);

  const facts = surveys.flatMap((own) => own.facts);
  const hasBadRows = surveys.some(({ bad }) => bad.count > 0);
  const fields = dialect.columns.map((column, at) => {
    const kinds = facts.reduce((all, { facts }) => all | (facts[column.role] ?? 0), 0);
    const { name, type = listed(column, inferType(kinds)) } = given[at]!;
    return { name, type, nullable: hasBadRows || column.role === "number" || format === "text" };
  });
  const { schema, sources } = withCorruptColumn(fields, options);
  const { sep, header } = dialect;
  return recordTable({
    path,
    format,
    given: options,
    detected: { ...(sep !== undefined && { sep }), ...(header !== undefined && { header }) },
    surveys,
    surveyBytes: survey.counters.inputBytes,
    schema,
    plan: { fields, sources },
    warnings: [],
  });
}

const listed = ({ isList }: LineColumn, type: DataType): DataType => (isList ? arrayType(type) : type);

function inferType(kinds: number): DataType {
  if (kinds & ~(INT | BIGINT | UNSAFE | DOUBLE | FRACTIONAL)) return "string";
  return kinds & DOUBLE ? "double" : kinds & BIGINT ? "bigint" : "int";
}

/** A schema renames the columns by position. `types` gives the type of a list's elements. */
function givenColumns({ columns }: LineDialect, options: OpenOptions, file: string): LineLayout["given"] {
  const schema = dataColumns(options);
  const fits = ({ role, isList = false }: LineColumn, at: number): boolean => {
    const { type } = schema![at]!;
    return isList === (shapeOf(type).kind === "array") && (role !== "text" || type === "string");
  };
  if (schema && (schema.length !== columns.length || !columns.every(fits))) {
    const wanted = columns.map(
      ({ name, role, isList }) => `${name}${isList ? " (an array)" : role === "text" ? " (a string)" : ""}`,
    );
    throw new ShufflescopeError(
      `The schema must have ${countOf(columns.length, "column")} here: ${wanted.join(", ")}.`,
      { file },
    );
  }
  const names = (schema ?? columns).map(({ name }) => name);
  const types = givenTypes(options, names, { file });
  return columns.map((column, at) => {
    const name = names[at]!;
    const fixed =
      column.role === "number"
        ? "double"
        : column.role === "text" || options.inferSchema === false
          ? "string"
          : undefined;
    const own = types.get(name) ?? (schema ? undefined : fixed);
    return { name, type: own ? listed(column, own) : schema?.[at]!.type };
  });
}
