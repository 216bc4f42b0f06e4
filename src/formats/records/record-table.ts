/** What the text formats share once their files are surveyed: the table, and the account of how it was read. */
import type { Schema } from "../../columnar/types";
import type { InputInfo } from "../../runs/events";
import { countOf } from "../../runs/format";
import type { JsonObject } from "../../runs/json";
import type { Problem } from "../../runs/problem";
import { encodingWarning, FALLBACK } from "../encoding";
import type { OpenOptions, Table } from "../table";
import type { FileSurvey } from "./survey-files";
import { BAD_ROWS_SHOWN, type FileLayout } from "./survey-range";

export type IndexedFile<Layout> = Pick<
  FileSurvey<Layout, unknown>,
  "layout" | "rowCount" | "end" | "checkpoints" | "oddities"
>;

export interface RecordTable<Layout, Plan> extends Table {
  readonly files: readonly IndexedFile<Layout>[];
  /** What the format must know to decode the rows. */
  readonly plan: Plan;
}

export interface TableDraft<Layout, Plan> {
  readonly path: string;
  readonly format: string;
  readonly given: OpenOptions;
  /** The options that the format detected, under their names. */
  readonly detected: JsonObject;
  readonly surveys: readonly FileSurvey<Layout, unknown>[];
  readonly surveyBytes: number;
  readonly schema: Schema;
  readonly plan: Plan;
  readonly warnings: readonly Problem[];
  readonly firstText?: Table["firstText"];
}

export function recordTable<Layout extends FileLayout, Plan>(
  draft: TableDraft<Layout, Plan>,
): RecordTable<Layout, Plan> {
  const { path, format, surveys, surveyBytes, schema, plan } = draft;
  const rowCount = surveys.reduce((sum, survey) => sum + survey.rowCount, 0);
  const badRows = badRowsOf(surveys);
  return {
    schema,
    rowCount,
    rowsOfFiles: surveys.map((survey) => survey.rowCount),
    info: {
      path,
      format,
      files: surveys.length,
      rows: rowCount,
      columns: schema.map(({ name, type }) => ({ name, type })),
      options: optionsInForce(draft),
      surveyBytes,
      ...(badRows && { badRows }),
    },
    warnings: [
      ...(badRows ? [badRowWarning(badRows)] : []),
      ...surveys.flatMap(encodingWarnings),
      ...draft.warnings,
    ],
    firstText: draft.firstText ?? schema.map(() => undefined),
    files: surveys.map(({ layout, rowCount, end, checkpoints, oddities }) => ({
      layout,
      rowCount,
      end,
      checkpoints,
      oddities,
    })),
    plan,
  };
}

/** They can be given back as they are, and then read the same table. */
function optionsInForce({ surveys, detected, given }: TableDraft<FileLayout, unknown>): JsonObject {
  const { layout, oddities } = surveys.find(({ rowCount }) => rowCount > 0) ?? surveys[0]!;
  const schema = given.schema?.map(({ name, type }) => ({ name, type }));
  return {
    encoding: oddities["not UTF-8"] ? FALLBACK : layout.encoding.name,
    ...detected,
    ...Object.fromEntries(
      Object.entries({ ...given, schema }).filter(
        ([name, value]) => name !== "encoding" && value !== undefined,
      ),
    ),
  };
}

function encodingWarnings({ layout, oddities }: FileSurvey<FileLayout, unknown>): Problem[] {
  const tally = oddities["not UTF-8"];
  const place = { file: layout.file.path, ...(tally && { line: tally.line }) };
  return tally || layout.encoding.guessed ? [{ message: encodingWarning(layout.encoding), place }] : [];
}

function badRowsOf(surveys: readonly FileSurvey<FileLayout, unknown>[]): InputInfo["badRows"] {
  const count = surveys.reduce((sum, { bad }) => sum + bad.count, 0);
  if (count === 0) return undefined;
  const first = surveys.flatMap(({ layout, bad }) =>
    bad.first.map(({ message, line }) => ({ message, place: { file: layout.file.path, line } })),
  );
  const fate = surveys[0]!.layout.mode === "DROPMALFORMED" ? "dropped" : "nulled";
  return { count, fate, first: first.slice(0, BAD_ROWS_SHOWN) };
}

function badRowWarning({ count, fate, first }: NonNullable<InputInfo["badRows"]>): Problem {
  const { message, place } = first[0]!;
  const lines = first
    .filter((problem) => problem.place!.file === place!.file)
    .map((problem) => problem.place!.line);
  const where = `${lines.length === 1 ? "line" : "lines"} ${lines.join(", ")}${lines.length < count ? " and more" : ""}`;
  const rows = countOf(count, "bad row");
  const done = fate === "dropped" ? `Dropped ${rows}` : `Kept ${rows}, with nulls for what could not be read`;
  return { message: `${done} (${where}). ${count > 1 ? "The first: " : ""}${message}`, place };
}
