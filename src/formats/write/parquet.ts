import { gzipSync } from "node:zlib";
import { ByteWriter, type ColumnSource, ParquetWriter } from "hyparquet-writer";
import { snappyCompressor } from "hysnappy";
import type { Batch } from "../../columnar/batch";
import { type DataType, type Field, innerTypes, perType, type Schema, shapeOf } from "../../columnar/types";
import { type Cell, cellAt, type NestedCell, type Vector } from "../../columnar/vector";
import { SPARK_SCHEMA_KEY, sparkSchemaOf } from "../parquet/spark-schema";
import type { OutputFormat } from "./output-format";
import { isStoredPlainly, writeChunk } from "./parquet-chunk";
import { schemaElements } from "./parquet-schema";

/** Far smaller than Spark's 128 MB, so that a course-sized table still splits across tasks and can be pruned. */
const ROW_GROUP_ROWS = 100_000;
const LARGE_PAGE_BYTES = 64 * 1024;
const CODECS = {
  snappy: "SNAPPY",
  gzip: "GZIP",
  none: "UNCOMPRESSED",
  uncompressed: "UNCOMPRESSED",
} as const;
const SUFFIXES = { SNAPPY: ".snappy", GZIP: ".gz", UNCOMPRESSED: "" };

let snappy: ((bytes: Uint8Array) => Uint8Array) | undefined;

const canHold = (type: DataType): boolean => type !== "struct<>" && innerTypes(type).every(canHold);

export const PARQUET_OUTPUT: OutputFormat = {
  options: ["rowGroupRows"],
  compressions: ["snappy", "gzip", "none", "uncompressed"],
  canHold,
  extension: ({ compression = "snappy" }) => `${SUFFIXES[CODECS[compression]]}.parquet`,
  rowsAtOnce: ({ rowGroupRows = ROW_GROUP_ROWS }) => rowGroupRows,
  encoder(schema, { compression = "snappy" }, emit) {
    const writer = new EmittingWriter(emit);
    const file = new ParquetWriter({
      writer,
      schema: schemaElements(schema),
      codec: CODECS[compression],
      compressors: { SNAPPY: (snappy ??= snappyCompressor()), GZIP: (bytes) => gzipSync(bytes) },
      kvMetadata: [{ key: SPARK_SCHEMA_KEY, value: sparkSchemaOf(schema) }],
      // Java readers drop the statistics of text unless this has the form "name version x.y.z (build …)".
      createdBy: "shufflescope version 0.1.0 (build hyparquet-writer)",
    });
    return {
      write: (rows) => {
        writeRowGroup(file, schema, rows);
        writer.emitAll();
      },
      finish: () => void file.finish(),
    };
  },
};

/** Hands on its bytes after each row group, and keeps none: a task may have thousands of files under way. */
class EmittingWriter extends ByteWriter {
  constructor(private readonly emit: (bytes: Uint8Array) => void) {
    super(0);
  }

  /** A page of some size is handed on as it is, and not copied into a buffer that keeps doubling. */
  override appendBytes(bytes: Uint8Array): void {
    if (bytes.length < LARGE_PAGE_BYTES) {
      super.appendBytes(bytes);
      return;
    }
    this.emitAll();
    this.emit(bytes);
    this.offset += bytes.length;
  }

  emitAll(): void {
    this.emit(this.getBytes());
    this.buffer = new ArrayBuffer(0);
    this.view = new DataView(this.buffer);
    this.index = 0;
  }

  override finish(): void {
    this.emitAll();
  }
}

function writeRowGroup(file: ParquetWriter, schema: Schema, { length, columns }: Batch): void {
  const start = file.writer.offset;
  const chunks = schema.flatMap((field, i) => {
    const element = schemaElements([field])[1]!;
    if (isStoredPlainly(columns[i]!, element)) return writeChunk(file, columns[i]!, element);
    // The library writes whole row groups only, so it is given one of this column, which is then taken back.
    void file.write({ columnData: [columnSource(field, columns[i]!, length)], rowGroupSize: length });
    file.num_rows -= BigInt(length);
    return file.row_groups.pop()!.columns;
  });
  file.num_rows += BigInt(length);
  file.row_groups.push({
    columns: chunks,
    num_rows: BigInt(length),
    total_byte_size: chunks.reduce((sum, chunk) => sum + chunk.meta_data!.total_uncompressed_size, 0n),
    total_compressed_size: BigInt(file.writer.offset - start),
  });
}

function columnSource({ name, type }: Field, vector: Vector, length: number): ColumnSource {
  const convert = converterOf(type);
  const cells: (Cell | null)[] = [];
  for (let row = 0; row < length; row++) cells.push(cellAt(vector, row));
  // The library's dictionaries take -0 for 0.
  return { name, data: cells.map(convert), encoding: cells.some(hasNegativeZero) ? "PLAIN" : undefined };
}

function hasNegativeZero(cell: Cell | null): boolean {
  return Array.isArray(cell) ? (cell as NestedCell).some(hasNegativeZero) : Object.is(cell, -0);
}

/** From a cell to the value that the library takes for it. */
const converterOf: (type: DataType) => (cell: Cell | null) => unknown = perType((type) => {
  const convert = converter(type);
  return convert ? (cell) => (cell === null ? null : convert(cell as never)) : (cell) => cell;
});

function converter(type: DataType): ((cell: never) => unknown) | undefined {
  const shape = shapeOf(type);
  const inner = innerTypes(type).map(converterOf);
  switch (shape.kind) {
    case "boolean":
      return (cell: number) => cell === 1;
    case "array":
      return (cells: NestedCell) => cells.map(inner[0]!);
    case "map":
      return (entries: readonly (readonly [Cell, Cell | null])[]) =>
        entries.map(([key, value]) => ({ key: inner[0]!(key), value: inner[1]!(value) }));
    case "struct":
      return (cells: NestedCell) =>
        Object.fromEntries(shape.fields.map(({ name }, i) => [name, inner[i]!(cells[i] ?? null)]));
    default:
      return undefined;
  }
}
