/** Surveying and reading the formats in which a record is a line. */
import type { Batch } from "../../columnar/batch";
import { type DataType, innerTypes, type StructField } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { type CellParser, cellParser } from "../csv/cell-parser";
import { classifyText, type DecimalMark, INT, TEXT, under } from "../csv/value-kinds";
import { fileChanged } from "../input-file";
import type { ColumnSources } from "../records/bad-rows";
import { NOT_UTF8, shown } from "../records/faults";
import { LineCursor } from "../records/line-cursor";
import { batchRecords } from "../records/record-format";
import type { Segment } from "../records/split-table";
import {
  type FileLayout,
  guessLineStart,
  type RangeRequest,
  type RangeSurvey,
  surveyRange,
} from "../records/survey-range";
import type { TextSource } from "../text-source";
import { ADJACENCY, EDGES } from "./graphs";
import { isInteger, type LineDialect, type LineFields, type Role, TEXT_LINES } from "./line-syntax";
import { batchEdges, PlainEdges } from "./plain-edges";
import { SPARSE } from "./sparse";

export const SYNTAXES = { text: TEXT_LINES, edges: EDGES, adjacency: ADJACENCY, sparse: SPARSE };
export type LineFormatName = keyof typeof SYNTAXES;

export interface LineLayout extends FileLayout {
  readonly format: LineFormatName;
  readonly dialect: LineDialect;
  readonly decimal: DecimalMark;
  /** For each column, its name, and its type if that does not depend on the values. */
  readonly given: readonly { readonly name: string; readonly type: DataType | undefined }[];
}

/** The kinds of value seen in each role. */
export type LineFacts = Partial<Record<Role, number>>;

export interface LinePlan {
  readonly fields: readonly StructField[];
  readonly sources: ColumnSources;
}

export function isRecord(line: string, format: LineFormatName, comments: string): boolean {
  if (SYNTAXES[format].comments === undefined) return true;
  const first = line.trimStart()[0];
  return first !== undefined && !comments.includes(first);
}

interface Row {
  readonly fields: LineFields;
  /** Null where the type is not known, or a value does not fit it. */
  readonly cells: readonly (Cell | null)[];
  readonly misfit: string | undefined;
}

/** Makes a function that decodes the cursor's line, unless that is blank or a comment. */
function rowDecoder(
  cursor: LineCursor,
  layout: LineLayout,
  columns: LineLayout["given"],
): () => Row | undefined {
  const { format, dialect, decimal } = layout;
  const parsers = columns.map(({ name, type }, field): CellParser | undefined => {
    const own = type && (dialect.columns[field]!.isList ? innerTypes(type)[0]! : type);
    const conventions = { nullValue: own === "string" ? undefined : "", hasSchema: true };
    return own && cellParser({ name, type: own, field, decimal, order: "day first" }, conventions);
  });
  return () => {
    const line = cursor.text();
    if (!isRecord(line, format, dialect.comments)) return undefined;
    const fields =
      !cursor.encoding.assumed && cursor.breaksUtf8 ? NOT_UTF8 : SYNTAXES[format].cut(line, dialect);
    if (typeof fields === "string") return { fields: [], cells: [], misfit: fields };
    let misfit: string | undefined;
    const cells = fields.map((field, at) => {
      const parse = parsers[at];
      const cellOf = (text: string): Cell | null => {
        // Nothing here settles the decimal mark, so the other one is never taken to set off thousands.
        const cell =
          columns[at]!.type!.includes("string") || !text.includes(decimal === "." ? "," : ".")
            ? parse!(text)
            : undefined;
        if (cell === undefined)
          misfit ??= `Column "${columns[at]!.name}" is ${columns[at]!.type!}, but holds ${shown(text)}.${text.includes(",") ? ' Is "decimal" right?' : ""}`;
        return cell ?? null;
      };
      return !parse ? null : typeof field === "string" ? cellOf(field) : field.map(cellOf);
    });
    return { fields, cells, misfit };
  };
}

/** A node is a number only if it is written as one would be, since 07 and 7 are two nodes. */
function kindsOf(text: string, role: Role, decimal: DecimalMark): number {
  if (role === "node" && !isInteger(text)) return TEXT;
  return role !== "label" && text.length <= 9
    ? INT
    : under(decimal, classifyText(role === "index" ? String(BigInt(text)) : text));
}

export function surveyLines(request: RangeRequest<LineLayout>): RangeSurvey<LineFacts> {
  const { layout } = request;
  const { encoding, dialect, given, mode, decimal } = layout;
  return surveyRange(request, {
    guessStart: (nearby) => guessLineStart(nearby, encoding),
    scan(source, range, log) {
      const cursor = new LineCursor(source, encoding, range, 0);
      const decodeRow =
        layout.format === "text" && encoding.assumed && given[0]!.type === "string"
          ? () => ANY_ROW
          : rowDecoder(cursor, layout, given);
      const offset = (): number => cursor.offset;
      const facts: LineFacts = {};
      const edges = layout.format === "edges" ? PlainEdges.over(cursor, dialect, given) : undefined;
      const edgeKinds = given.some(({ type }) => !type) ? INT : 0;
      while (log.rowsWanted(cursor) > 0 && cursor.next()) {
        if (edges?.reads()) {
          if (edgeKinds) facts.node = (facts.node ?? 0) | edgeKinds;
          log.rows.add(1, offset);
          continue;
        }
        const row = decodeRow();
        if (row?.misfit) log.reject(cursor.fault("value", row.misfit));
        if (!row || (row.misfit && mode === "DROPMALFORMED")) continue;
        if (encoding.assumed && cursor.breaksUtf8) log.note("not UTF-8", cursor.line);
        row.fields.forEach((field, at) => {
          if (given[at]!.type) return;
          const { role } = dialect.columns[at]!;
          for (const text of typeof field === "string" ? [field] : field)
            facts[role] = (facts[role] ?? 0) | kindsOf(text, role, decimal);
        });
        log.rows.add(1, offset);
      }
      return { cursor, facts };
    },
  });
}

/** Plain text need not be decoded to be counted. */
const ANY_ROW: Row = { fields: [], cells: [], misfit: undefined };

export function readLineRows(
  source: TextSource,
  segment: Segment<LineLayout>,
  { fields, sources }: LinePlan,
  columns: readonly number[],
): Iterable<Batch> {
  const { layout } = segment;
  const cursor = new LineCursor(source, layout.encoding, segment).skipTo(layout.dataOffset);
  const decodeRow = rowDecoder(cursor, layout, fields);
  const wanted = columns.map((column) => sources[column]!);
  const rowOf = (): (Cell | null)[] | undefined => {
    const row = decodeRow();
    if (row?.misfit && layout.mode === "FAILFAST") throw fileChanged(source.path);
    if (!row || (row.misfit && layout.mode === "DROPMALFORMED")) return undefined;
    return wanted.map((from) =>
      from !== "corrupt record" ? (row.cells[from] ?? null) : row.misfit ? cursor.text() : null,
    );
  };
  const edges = layout.format === "edges" && PlainEdges.over(cursor, layout.dialect, fields);
  if (edges && wanted.every((from) => from !== "corrupt record")) return batchEdges(edges, wanted, rowOf);
  const types = wanted.map((from) => (from === "corrupt record" ? "string" : fields[from]!.type));
  const isWholeLine =
    layout.format === "text" && wanted.length === 1 && wanted[0] === 0 && types[0] === "string";
  return batchRecords(
    cursor,
    types,
    isWholeLine ? () => (cursor.window.isSound ? [cursor.text()] : rowOf()) : rowOf,
  );
}
