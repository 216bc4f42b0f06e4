/** PyArrow and real Spark read what `frame.write` writes. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { sharedSession } from "../sql/shared-session";
import { inOrder } from "./neutral";
import { askPyArrow, askSpark } from "./peers.mjs";
import { asRead, ddlOf, FLAT, TABLE, without } from "./table.mjs";

const folder = mkdtempSync(join(tmpdir(), "interop-"));
const session = sharedSession(() => [], { folder });
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** With Spark's default for nullValue, it takes `""` for null too. */
const SPARK_CSV = { header: true, escape: '"', multiLine: true };
const withEmptyAsNull = ({ columns, rows }) => ({
  columns,
  rows: rows.map((row) => row.map((value) => (value === "" ? null : value))),
});
/** PyArrow's JSON reader takes none of these types, and no NaN in quotes. */
const PYARROW_JSON = without(TABLE, "f32", "f64", "day", "bytes", "lookup");
const where = (table, keep) => ({ ...table, rows: table.rows.filter(keep) });

/** Each column takes several pages. */
const LONG = {
  sql: "SELECT int(id) AS id, repeat(string(id), 50000) AS text, array(text, NULL) AS texts FROM range(0, 40, 1, 1)",
  table: {
    columns: [
      ["id", "int"],
      ["text", "string"],
      ["texts", ["array", "string"]],
    ],
    rows: Array.from({ length: 40 }, (_, id) => [
      `${id}`,
      `${id}`.repeat(50_000),
      [`${id}`.repeat(50_000), null],
    ]),
  },
};
const ROW_OF_NULLS = {
  sql: "SELECT int(NULL) AS id",
  table: { columns: [["id", "int"]], rows: [[null]] },
};

const OUTPUTS = {
  "parquet-pages": { format: "parquet", ...LONG },
  "csv-row-of-nulls": {
    format: "csv",
    ...ROW_OF_NULLS,
    spark: { options: SPARK_CSV },
    arrow: { quotedNulls: true },
  },
  "parquet-snappy": { format: "parquet" },
  "parquet-gzip": { format: "parquet", options: { compression: "gzip", rowGroupRows: 7 } },
  "parquet-plain": { format: "parquet", options: { compression: "none", maxRecordsPerFile: 9 } },
  "parquet-partitioned": { format: "parquet", partitionBy: ["part"] },
  "parquet-empty": { format: "parquet", table: where(TABLE, () => false) },
  // Row groups of one row: Spark skips them by our statistics, so a wrong bound would lose a row.
  "parquet-statistics": { format: "parquet", options: { rowGroupRows: 1 } },
  csv: { format: "csv", table: FLAT, spark: { options: SPARK_CSV, expected: withEmptyAsNull(FLAT) } },
  "csv-gzip-partitioned": {
    format: "csv",
    table: FLAT,
    options: { compression: "gzip" },
    partitionBy: ["part"],
    spark: { options: SPARK_CSV, expected: withEmptyAsNull(FLAT) },
  },
  "csv-as-spark-writes": {
    format: "csv",
    table: FLAT,
    options: { header: false, escape: "\\", nullValue: "NULL" },
    spark: { options: { multiLine: true, nullValue: "NULL" } },
    arrow: false,
  },
  json: { format: "json", arrow: { expected: PYARROW_JSON } },
  "json-gzip": { format: "json", options: { compression: "gzip", ignoreNullFields: false }, arrow: false },
};

const valueOf = (row, name) => row[TABLE.columns.findIndex((column) => column[0] === name)];
const isBelowZero = (name) => (row) => valueOf(row, name)?.startsWith("-");
const FILTERS = {
  "text > 'z'": (row) => valueOf(row, "text") > "z",
  "text IS NULL": (row) => valueOf(row, "text") === null,
  "i64 = 9007199254740993": (row) => valueOf(row, "i64") === "9007199254740993",
  "f64 = double('NaN')": (row) => valueOf(row, "f64") === "nan",
  "d9 < 0": isBelowZero("d9"),
  "d38 < 0": isBelowZero("d38"),
  "day < DATE '1970-01-01'": isBelowZero("day"),
  "moment < TIMESTAMP '1970-01-01 00:00:00'": isBelowZero("moment"),
};

beforeAll(async () => {
  const source = session.read.parquet(join(import.meta.dirname, "recorded/pyarrow-snappy.parquet"));
  for (const [name, { format, sql, table = TABLE, options = {}, partitionBy = [] }] of Object.entries(
    OUTPUTS,
  )) {
    const names = table.columns.map(([column]) => column);
    const frame = sql ? session.sql(sql) : source.select(...names).where(`id < ${table.rows.length}`);
    await frame.write.format(format).partitionBy(partitionBy).save(name, options);
  }
});

function checkReads(ask, reads) {
  let answers;
  beforeAll(() => {
    const reply = ask(reads.map(({ request }) => request));
    console.log(reply.version);
    answers = reply.answers;
  });
  reads.forEach(({ name, expected }, i) =>
    test(name, () => expect(inOrder(answers[i])).toEqual(asRead(expected))),
  );
}

describe("PyArrow reads", () => {
  const reads = Object.entries(OUTPUTS).flatMap(([name, { format, table = TABLE, arrow = {} }]) => {
    const { expected = table, quotedNulls } = arrow;
    return arrow
      ? [
          {
            name,
            expected,
            request: { path: join(folder, name), format, columns: expected.columns, quotedNulls },
          },
        ]
      : [];
  });
  checkReads(askPyArrow, reads);
});

describe("Spark reads", () => {
  const reads = Object.entries(OUTPUTS).map(([name, { format, table = TABLE, spark = {} }]) => {
    const { expected = table, options } = spark;
    const schema = format === "parquet" ? undefined : ddlOf(table);
    return { name, expected, request: { path: join(folder, name), format, schema, options } };
  });
  const filtered = Object.entries(FILTERS).map(([name, keep]) => ({
    name,
    expected: where(TABLE, keep),
    request: { path: join(folder, "parquet-statistics"), format: "parquet", where: name },
  }));
  checkReads(askSpark, [...reads, ...filtered]);
});
