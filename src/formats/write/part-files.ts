/** One task's share of a table: a file, or several, in each partition folder that it has rows for. */
import { join } from "node:path";
import type { Batch } from "../../columnar/batch";
import { padded } from "../../columnar/calendar";
import { concat, take } from "../../columnar/selection";
import { formatterOf } from "../../columnar/text";
import type { Schema } from "../../columnar/types";
import { cellAt } from "../../columnar/vector";
import type { Problem } from "../../runs/problem";
import { folderName } from "../partitions/folder-names";
import { CSV_OUTPUT } from "./csv";
import { type Destination, type Draft, DraftFile } from "./draft-file";
import { JSON_OUTPUT } from "./json";
import type { Encoder, WriteOptions } from "./output-format";
import { PARQUET_OUTPUT } from "./parquet";

export const OUTPUT_FORMATS = { csv: CSV_OUTPUT, json: JSON_OUTPUT, parquet: PARQUET_OUTPUT };

export interface TableLayout {
  readonly format: keyof typeof OUTPUT_FORMATS;
  readonly options: WriteOptions;
  readonly schema: Schema;
  /** Places in the schema, outermost folder first. */
  readonly partitionColumns: readonly number[];
  /** In each file's name, so that an append meets no name that is there. */
  readonly id: string;
}

export interface WritingTask {
  readonly partition: number;
  readonly counters: { outputBytes: number };
  warn(problem: Problem): void;
}

interface OpenFile {
  readonly path: string;
  readonly draft: DraftFile;
  readonly encoder: Encoder;
  waiting: Batch[];
  waitingRows: number;
  rows: number;
}

/** Rows keep their order within a file. They wait in memory until there are enough to encode, or until `flush`. */
export class PartFiles {
  private readonly open = new Map<string, OpenFile>();
  private readonly fileCounts = new Map<string, number>();
  private readonly finished: Draft[] = [];

  constructor(
    private readonly layout: TableLayout,
    private readonly destination: Destination,
    private readonly task: WritingTask,
  ) {}

  /** Gives the number of folders that the rows went to. */
  add(batch: Batch): number {
    const stored = { length: batch.length, columns: this.withoutPartitions(batch.columns) };
    if (this.layout.partitionColumns.length === 0) {
      this.addTo("", stored);
      return 1;
    }
    const groups = this.rowsByFolder(batch);
    for (const [folder, rows] of groups) this.addTo(folder, take(stored, rows));
    return groups.size;
  }

  flush(): void {
    this.open.forEach(encodeWaiting);
  }

  finish(): Draft[] {
    for (const folder of this.open.keys()) this.close(folder);
    return this.finished;
  }

  /** A file with the schema and no rows. */
  addEmptyFile(): void {
    this.fileIn("");
  }

  private addTo(folder: string, batch: Batch): void {
    const { format, options } = this.layout;
    const [atOnce, perFile] = [
      OUTPUT_FORMATS[format].rowsAtOnce(options),
      options.maxRecordsPerFile || Infinity,
    ];
    for (let start = 0; start < batch.length;) {
      const file = this.fileIn(folder);
      const length = Math.min(batch.length - start, atOnce - file.waitingRows, perFile - file.rows);
      file.waiting.push(
        length === batch.length
          ? batch
          : take(
              batch,
              Int32Array.from({ length }, (_, row) => start + row),
            ),
      );
      file.waitingRows += length;
      file.rows += length;
      start += length;
      if (file.rows === perFile) this.close(folder);
      else if (file.waitingRows === atOnce) encodeWaiting(file);
    }
  }

  private fileIn(folder: string): OpenFile {
    const known = this.open.get(folder);
    if (known) return known;
    const { format, options, schema, id } = this.layout;
    const count = this.fileCounts.get(folder) ?? 0;
    const name = `part-${padded(this.task.partition, 5)}-${id}-c${padded(count, 3)}${OUTPUT_FORMATS[format].extension(options)}`;
    const draft = new DraftFile(this.destination, this.task.counters);
    const encoder = OUTPUT_FORMATS[format].encoder(
      this.withoutPartitions(schema),
      options,
      (bytes) => draft.append(bytes),
      (message) => this.task.warn({ message }),
    );
    const file = { path: join(folder, name), draft, encoder, waiting: [], waitingRows: 0, rows: 0 };
    this.fileCounts.set(folder, count + 1);
    this.open.set(folder, file);
    return file;
  }

  private close(folder: string): void {
    const file = this.open.get(folder)!;
    encodeWaiting(file);
    file.encoder.finish();
    this.finished.push(file.draft.finish(file.path));
    this.open.delete(folder);
  }

  private withoutPartitions<T>(columns: readonly T[]): T[] {
    return columns.filter((_, column) => !this.layout.partitionColumns.includes(column));
  }

  private rowsByFolder({ length, columns }: Batch): Map<string, number[]> {
    const steps = this.layout.partitionColumns.map((column) => {
      const { name: key, type } = this.layout.schema[column]!;
      const names = new Map<unknown, string>();
      return (row: number): string => {
        const cell = cellAt(columns[column]!, row);
        if (cell === "")
          this.task.warn({
            message: `Empty text in the partition column "${key}" will be read back as null, as in Spark.`,
          });
        if (!names.has(cell))
          names.set(cell, folderName({ key, value: cell === null ? null : formatterOf(type)(cell) }));
        return names.get(cell)!;
      };
    });
    const groups = new Map<string, number[]>();
    for (let row = 0; row < length; row++) {
      const folder = steps.map((step) => step(row)).join("/");
      (groups.get(folder) ?? groups.set(folder, []).get(folder)!).push(row);
    }
    return groups;
  }
}

function encodeWaiting(file: OpenFile): void {
  const { waiting } = file;
  if (waiting.length === 0) return;
  [file.waiting, file.waitingRows] = [[], 0];
  file.encoder.write(waiting.length === 1 ? waiting[0]! : concat(waiting));
}
