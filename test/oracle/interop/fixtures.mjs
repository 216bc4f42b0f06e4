/** The files that PyArrow and Spark write into `recorded/`, by name, each with how it is written. */
import { ddlOf, FLAT, TABLE, without } from "./table.mjs";

const parquet = (options) => ({ format: "parquet", table: TABLE, options });
const integers = { id: "DELTA_BINARY_PACKED", i32: "DELTA_BINARY_PACKED", i64: "DELTA_BINARY_PACKED" };
const others = { text: "DELTA_BYTE_ARRAY", bytes: "DELTA_LENGTH_BYTE_ARRAY", f64: "BYTE_STREAM_SPLIT" };

/** Types that Spark lacks, each row group with a value on either side of the sign bit. */
const UNSIGNED = {
  columns: [
    ["id", "int"],
    ["u8", "smallint"],
    ["u16", "int"],
    ["u32", "bigint"],
    ["u64", "decimal(20,0)"],
    ["millis", "timestamp"],
    ["nanos", "timestamp"],
  ],
  rows: [(half) => half - 1n, (half) => half, () => 0n, (half) => 2n * half - 1n].map((valueAt, id) =>
    [id, ...[7n, 15n, 31n, 63n].map((bits) => valueAt(2n ** bits)), (id - 2) * 1000, id - 2].map(String),
  ),
};

export const BY_PYARROW = {
  "pyarrow-snappy.parquet": parquet({ row_group_size: 20 }),
  "pyarrow-checksums.parquet": parquet({ compression: "none", write_page_checksum: true }),
  "pyarrow-brotli.parquet": parquet({ compression: "brotli", store_decimal_as_integer: true }),
  "pyarrow-gzip-int96.parquet": parquet({ compression: "gzip", use_deprecated_int96_timestamps: true }),
  "pyarrow-lz4-small-pages.parquet": parquet({ compression: "lz4", data_page_size: 1, write_batch_size: 16 }),
  "pyarrow-zstd-v2.parquet": parquet({
    compression: "zstd",
    data_page_version: "2.0",
    use_dictionary: false,
    column_encoding: { ...integers, ...others },
  }),
  "pyarrow-partitioned": { ...parquet({ partition_cols: ["part"], store_schema: false }), table: FLAT },
  "pyarrow-tiny-groups.parquet": {
    ...parquet({ row_group_size: 2, store_schema: false }),
    table: without({ ...TABLE, rows: TABLE.rows.slice(0, 24) }, "numbers", "lists", "lookup", "record"),
  },
  "pyarrow-unsigned.parquet": {
    ...parquet({ row_group_size: 2, store_schema: false }),
    table: UNSIGNED,
    stored: ["int32", "uint8", "uint16", "uint32", "uint64", "timestamp[ms]", "timestamp[ns]"],
  },
  "pyarrow-csv.csv": { format: "csv", table: FLAT },
};

const bySpark = (format, table, how) => ({ format, table, schema: ddlOf(table), ...how });
/** By default Spark trims text and drops microseconds as it writes. */
const timestampFormat = "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX";
const untrimmed = { ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false };

export const BY_SPARK = {
  "spark-default": bySpark("parquet", TABLE),
  "spark-legacy-lz4": bySpark("parquet", TABLE, {
    options: { compression: "lz4" },
    settings: { "spark.sql.parquet.writeLegacyFormat": "true" },
  }),
  "spark-zstd-v2": bySpark("parquet", TABLE, {
    options: { compression: "zstd", "parquet.writer.version": "v2" },
    settings: { "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS" },
  }),
  "spark-partitioned": bySpark("parquet", FLAT, { partitionBy: ["part"] }),
  "spark-csv": bySpark("csv", FLAT, { options: { header: true, timestampFormat, ...untrimmed } }),
  "spark-json": bySpark("json", TABLE, { options: { timestampFormat } }),
};

/**
 * Public files for which Spark is the oracle, of the values only. PyArrow refuses a map whose keys are optional,
 * and overflows on the year 290000.
 */
export const BEYOND_PYARROW = {
  "incorrect_map_schema.parquet": { select: "map_entries(my_map)" },
  "int96_from_spark.parquet": { select: "unix_micros(a)" },
};
