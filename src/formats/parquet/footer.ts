/** A Parquet file ends with its schema and the places of its column chunks. */
import { type CompressionCodec, type FileMetaData, parquetMetadata, parquetSchema } from "hyparquet";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { ShufflescopeError } from "../../runs/problem";
import { type ByteSource, type InputFile, inputFile, withSource } from "../input-file";
import type { ByteRange } from "../text-window";
import { check, decoding } from "./damage";
import { type FileColumn, layoutOf, leavesOf } from "./layout";
import { withSparkTypes } from "./spark-schema";
import { type Statistics, statisticsOf } from "./statistics";

const MAGIC = "PAR1";
const ENCRYPTED_MAGIC = "PARE";
/** The footer's length and the magic. */
const TAIL_BYTES = 8;

/** The values of one leaf in one row group. */
export interface ColumnChunk extends ByteRange {
  readonly codec: CompressionCodec;
  /** Values and nulls together. */
  readonly slots: number;
  readonly uncompressedBytes: number;
}

export interface RowGroup {
  readonly rowCount: number;
  /** This and the next by leaf. */
  readonly chunks: readonly ColumnChunk[];
  readonly statistics: readonly Statistics[];
}

export interface Footer {
  readonly file: InputFile;
  readonly columns: readonly FileColumn[];
  readonly rowGroups: readonly RowGroup[];
  /** Whether Spark wrote it on the calendar that is Julian before 1582, as it did up to version 2. */
  readonly hasHybridCalendar: boolean;
}

/** Text may start with "PAR1" too, so one more sign is needed: the same at the end, a page header, or the name. */
export function isParquet(path: string): boolean {
  const file = inputFile(path);
  if (file.size < MAGIC.length) return false;
  const [head, tail] = withSource(file, { inputBytes: 0 }, (source) => [
    bytesAt(source, 0, Math.min(file.size, MAGIC.length + 1)).toString("latin1"),
    bytesAt(source, file.size - MAGIC.length, MAGIC.length).toString("latin1"),
  ]);
  const magic = [MAGIC, ENCRYPTED_MAGIC];
  const signs = [
    magic.includes(head.slice(0, MAGIC.length)),
    magic.includes(tail),
    head === `${MAGIC}\x15`,
    /\.(parquet|parq|pq)$/i.test(path),
  ];
  return signs.filter(Boolean).length >= 2;
}

export function readFooter(path: string, counters: { inputBytes: number }): Footer {
  const file = inputFile(path);
  return decoding(path, "its footer", () => {
    const bytes = withSource(file, counters, (source) => footerBytes(source, file.size));
    const metadata = parquetMetadata(bytes, { geoparquet: false });
    const properties = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value]));
    const columns = withSparkTypes(layoutOf(parquetSchema(metadata)), properties);
    return {
      file,
      columns,
      rowGroups: rowGroupsOf(metadata, bytes, columns, file.size - bytes.length),
      hasHybridCalendar:
        properties.has("org.apache.spark.legacyDateTime") ||
        properties.has("org.apache.spark.legacyINT96") ||
        /^[12]\./.test(properties.get("org.apache.spark.version") ?? ""),
    };
  });
}

function footerBytes(source: ByteSource, size: number): Buffer {
  const tail = size >= MAGIC.length + TAIL_BYTES ? bytesAt(source, size - TAIL_BYTES, TAIL_BYTES) : undefined;
  const magic = tail?.toString("latin1", 4);
  if (magic === ENCRYPTED_MAGIC) throw new ShufflescopeError("Encrypted Parquet files are not supported.");
  if (!tail || magic !== MAGIC) {
    throw new ShufflescopeError(
      "This is not a whole Parquet file: it lacks the footer. It is cut short, still being written, or in another format.",
    );
  }
  const length = tail.readUInt32LE(0);
  check(length <= size - TAIL_BYTES - MAGIC.length, "it is longer than the file");
  return Buffer.concat([bytesAt(source, size - TAIL_BYTES - length, length), tail]);
}

function bytesAt(source: ByteSource, offset: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  source.read(bytes, offset);
  return bytes;
}

function rowGroupsOf(
  metadata: FileMetaData,
  bytes: Buffer,
  columns: readonly FileColumn[],
  dataEnd: number,
): RowGroup[] {
  const leaves = columns.flatMap(({ node }) => leavesOf(node));
  // hyparquet rounds the bounds of decimals and drops the sort orders, so statistics come from the raw structure.
  const raw = deserializeTCompactProtocol({
    view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    offset: 0,
  });
  const groups = metadata.row_groups.map(({ num_rows, columns: stored }, group): RowGroup => {
    const rowCount = Number(num_rows);
    check(Number.isSafeInteger(rowCount) && rowCount >= 0, "a row group has no valid row count");
    check(stored.length === leaves.length, "a row group does not have the columns of the schema");
    const chunks = stored.map(({ meta_data: chunk, file_path }, leaf): ColumnChunk => {
      if (!chunk || file_path)
        throw new ShufflescopeError("Columns that are encrypted or kept in another file are not supported.");
      const [data, dictionary] = [Number(chunk.data_page_offset), Number(chunk.dictionary_page_offset)];
      // Some writers put 0 for a page that is not there.
      const start = dictionary > 0 && (dictionary < data || data === 0) ? dictionary : data;
      const end = start + Number(chunk.total_compressed_size);
      const slots = Number(chunk.num_values);
      check(
        rowCount === 0 || (start >= MAGIC.length && end > start && end <= dataEnd),
        "a column lies outside the file",
      );
      check(chunk.type === leaves[leaf]!.element.type, "a column does not have the type of the schema");
      check(
        leaves[leaf]!.repetition > 0 ? slots >= rowCount : slots === rowCount,
        "a column does not have the rows of its row group",
      );
      return {
        start,
        end,
        slots,
        codec: chunk.codec,
        uncompressedBytes: Number(chunk.total_uncompressed_size),
      };
    });
    return { rowCount, chunks, statistics: leaves.map((leaf) => statisticsOf(raw, group, leaf)) };
  });
  return groups.filter(({ rowCount }) => rowCount > 0);
}
