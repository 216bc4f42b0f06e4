/** The CSV file that a course collects. Rows are only ever appended, under whatever header the file has. */
import { isUtf8 } from "node:buffer";
import { appendFile, readFile } from "node:fs/promises";
import { csvField } from "../../runs/answers/table-text";
import type { Json } from "../../runs/json";
import { ShufflescopeError } from "../../runs/problem";
import type { MetricsRow } from "./metrics-rows";

const HEADER =
  "run_id,task,note,files_read,input_size_bytes,shuffle_read_bytes,shuffle_write_bytes,timestamp";

export interface MetricsLog {
  readonly file: string;
  /** What must be written before the next row: a header, or the end of the last line. */
  readonly lead: string;
  readonly columns: readonly string[];
  readonly separator: string;
  readonly lineEnd: string;
  readonly runIds: ReadonlySet<string>;
}

/** Refuses a file that appending would damage. One that does not exist is empty. */
export async function openMetricsLog(file: string): Promise<MetricsLog> {
  const refusal = (cause: string): ShufflescopeError =>
    new ShufflescopeError(`No rows can be added to this file: ${cause}`, { file });
  const bytes = await readFile(file).catch((error: unknown) => {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return Buffer.of();
    throw refusal(code === "EISDIR" ? "it is a folder." : message);
  });
  if (!isUtf8(bytes) || bytes.includes(0)) throw refusal("it is not UTF-8 text. Save it as CSV in UTF-8.");
  const found = bytes.toString();
  const isNew = found.trim() === "";
  const text = isNew ? `${HEADER}\n` : found.trimStart();
  const separator = /[,;\t]/.exec(text)?.[0] ?? ",";
  const records = recordsOf(text, separator);
  if (!records) throw refusal("a quoted field is never closed.");
  const columns = records[0]!.map((name) => name.toLowerCase().replace(/[\s-]+/g, "_"));
  const idColumn = columns.indexOf("run_id");
  if (idColumn < 0) throw refusal(`its first line has no column run_id. A metrics log begins ${HEADER}`);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const lead = isNew ? text : /[\r\n]$/.test(text) ? "" : lineEnd;
  return {
    file,
    lead,
    columns,
    separator,
    lineEnd,
    runIds: new Set(records.map((cells) => cells[idColumn] ?? "")),
  };
}

/** Gives how many rows were new. One write adds them all. */
export async function appendRows(log: MetricsLog, rows: readonly MetricsRow[]): Promise<number> {
  const { file, lead, columns, separator, lineEnd, runIds } = log;
  const lines = rows
    .filter(({ id }) => !runIds.has(id))
    .map((row) => columns.map((column) => csvField(cellOf(row, column))).join(separator) + lineEnd);
  if (lines.length > 0) await appendFile(file, lead + lines.join(""));
  return lines.length;
}

/** Some logs have `query` and `representation` in place of `task`. A column of the user's own stays empty. */
function cellOf({ id, name, variant, note, counters, time }: MetricsRow, column: string): Json {
  const cells = new Map<string, Json | undefined>([
    ["run_id", id],
    ["task", variant ? `${name} (${variant})` : name],
    ["query", name],
    ["representation", variant || null],
    ["note", note || null],
    ["notes", note || null],
    ["files_read", counters.filesRead],
    ["input_size_bytes", counters.inputBytes],
    ["shuffle_read_bytes", counters.shuffleReadBytes],
    ["shuffle_write_bytes", counters.shuffleWriteBytes],
    ["timestamp", new Date(time).toISOString()],
  ]);
  return cells.get(column) ?? null;
}

/** Enough to find the header and the ids. Undefined if the text ends inside quotes. */
function recordsOf(text: string, separator: string): string[][] | undefined {
  const rest = `[^${separator}\\r\\n]*`;
  const field = new RegExp(
    `(?:"((?:[^"]|"")*)"(?!")${rest}|(?!")(${rest}))(${separator}|\\r\\n?|\\n|$)`,
    "y",
  );
  const records: string[][] = [[]];
  while (field.lastIndex < text.length) {
    const match = field.exec(text);
    if (!match) return undefined;
    records.at(-1)!.push((match[1] ?? match[2]!).trim());
    if (match[3] !== separator) records.push([]);
  }
  return records;
}
