/** JavaScript's values on their way into DataFrames and out again: records, RDDs and user functions. */
import { describe, expect, test } from "vitest";
import { col, lit, udf, when } from "../../../src/experiments/scripts/api";
import { sharedSession } from "../../oracle/sql/shared-session";

const session = sharedSession(() => []);

describe.each([
  ["an array", (records) => records],
  ["an RDD", (records) => session.parallelize(records, 2)],
])("createDataFrame of %s", (_, given) => {
  const frameOf = (records, schema) => session.createDataFrame(given(records), schema);

  test("takes its types from all the records", async () => {
    const frame = frameOf([
      { n: 1, big: 1, at: new Date("2024-02-29T23:30:00.250Z"), xs: [], s: { a: null }, m: new Map() },
      {
        n: 2.5,
        big: 2n ** 53n + 1n,
        xs: [[1], null],
        s: { a: "x", b: true },
        m: new Map([[1, "y"]]),
        bytes: Uint8Array.of(7),
      },
    ]);
    expect(Object.fromEntries(await frame.dtypes())).toEqual({
      n: "double",
      big: "bigint",
      at: "timestamp",
      xs: "array<array<int>>",
      s: "struct<a:string,b:boolean>",
      m: "map<int,string>",
      bytes: "binary",
    });
    expect(await frame.collect()).toEqual([
      {
        n: 1,
        big: 1n,
        at: "2024-02-29 23:30:00.25",
        xs: [],
        s: { a: null, b: null },
        m: new Map(),
        bytes: null,
      },
      {
        n: 2.5,
        big: 9007199254740993n,
        at: null,
        xs: [[1], null],
        s: { a: "x", b: true },
        m: new Map([[1, "y"]]),
        bytes: Uint8Array.of(7),
      },
    ]);
  });

  test("takes back what collect() gave, under the frame's schema", async () => {
    const frame = session.sql(`SELECT 1Y a, 0.1F b, 12345678901234567890.10 c, DATE '0001-01-01' d,
      TIMESTAMP '1969-12-31 23:59:59.999999' e, INTERVAL '-1 02:03:04.5' DAY TO SECOND f, INTERVAL 14 MONTHS g,
      map(DATE '2024-01-01', array(struct(1.50 AS \`x y\`))) h, double('nan') i, -0D j`);
    const rows = await frame.collect();
    const again = frameOf(rows, await frame.schema());
    expect([await again.dtypes(), await again.collect()]).toEqual([await frame.dtypes(), rows]);
  });

  test.each([
    [[{ a: 1 }, { a: "x" }], undefined, /column "a": It mixes types: INT, STRING/],
    [[{ a: 0.5 }, { a: 1n }], undefined, /mixes types: DOUBLE, BIGINT/],
    [[[1.5]], "a INT", /column "a": 1.5 is not a value of the type INT/],
    [[[2 ** 53]], "a BIGINT", /not a value of the type BIGINT/],
    [[["2023-02-29"]], "a DATE", /not a value of the type DATE/],
    [[[new Date(NaN)]], "a TIMESTAMP", /not a value of the type TIMESTAMP/],
    [[[1000]], "a DECIMAL(4,2)", /not a value of the type DECIMAL\(4,2\)/],
    [[[new Map().set(1, 1).set("1", 2)]], "m MAP<STRING, INT>", /Two keys of a map are the same/],
    [[[null]], "a INT NOT NULL", /NOT NULL/],
    [[[1, 2]], "a INT", /1 column, and a record has 2 values/],
    [[{ nmae: "x" }], "name STRING", /"nmae".*Did you mean "name"/],
    [[{ s: { nmae: "x" } }], "s STRUCT<name: STRING>", /"nmae".*Did you mean "name"/],
  ])("refuses %o as %s", async (records, schema, message) => {
    await expect(frameOf(records, schema).collect()).rejects.toThrow(message);
  });
});

test("a frame goes to an RDD and back, with its partitions", async () => {
  const rdd = session.range(0, 10, 1, 5).withColumn("odd", col("id").mod(2)).rdd;
  expect((await rdd.glom().collect()).map((rows) => rows.length)).toEqual([2, 2, 2, 2, 2]);
  const sums = rdd.map(({ id, odd }) => [odd, id]).reduceByKey((a, b) => a + b);
  expect(await sums.toDF("odd", "sum").orderBy("odd").collect()).toEqual([
    { odd: 0n, sum: 20n },
    { odd: 1n, sum: 25n },
  ]);
});

describe("a user function", () => {
  const numbers = session.createDataFrame([1, 2, 3]);
  const valuesOf = async (column) => (await numbers.select(column.alias("v")).collect()).map(({ v }) => v);

  test("takes along variables, helpers, classes and broadcasts", async () => {
    class Scale {
      constructor(readonly factor) {}
    }
    const names = session.broadcast(new Map([[20, "twenty"]]));
    const scaled = (n, scale) => n * scale.factor;
    for (const [factor, expected] of [
      [10, ["10", "twenty", "30"]],
      [20, ["twenty", "40", "60"]],
    ]) {
      const named = udf((n) => names.value.get(scaled(n, new Scale(factor))) ?? n * factor);
      expect(await valuesOf(named("value"))).toEqual(expected);
    }
  });

  test("adds to an accumulator once for each row", async () => {
    const calls = session.accumulator(0);
    await valuesOf(udf((n) => (calls.add(1), n), "int")("value"));
    expect(calls.value).toBe(3);
  });

  test("is not called on the rows that a when() keeps from it", async () => {
    const inverse = udf((n) => 6n / BigInt(n - 2), "bigint");
    const guarded = when(col("value").notEqual(2), inverse("value"));
    expect(await valuesOf(guarded)).toEqual([-6n, null, 6n]);
  });

  test.each([
    [() => udf((n) => n / 2, "int"), /\d\.5 is not a value of the type INT/],
    [() => udf(async (n) => n, "int"), /async|promise/i],
    [() => udf(() => session.range(1), "int"), /session/],
  ])("%s is refused", async (make, message) => {
    await expect((async () => valuesOf(make()("value")))()).rejects.toThrow(message);
  });
});

test("a Date is a constant in UTC", async () => {
  const at = lit(new Date("2024-12-31T23:59:59.5-01:00"));
  expect(await session.range(1).select(at.alias("at"), at.cast("date").alias("day")).first()).toEqual({
    at: "2025-01-01 00:59:59.5",
    day: "2025-01-01",
  });
});
