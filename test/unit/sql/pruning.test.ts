import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { resolveFiles } from "../../../src/formats";
import { startSession } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { tempFolder } from "../../support/temp-folder";

test("a query on a file of 100 kB reads only the columns and row groups that it needs", async () => {
  const folder = tempFolder();
  const { session, run } = startSession({ folder });
  const frame = session
    .range(0, 2400, 1, 1)
    .selectExpr("int(id) AS id", "sqrt(id) AS x", "md5(string(id)) AS note");
  await frame.write.parquet("t", { rowGroupRows: 240 });
  const { size } = statSync(resolveFiles(join(folder, "t"))[0]);
  expect(size / 100_000).toBeCloseTo(1, 0);
  const cost = async (query) => {
    const before = run().totals;
    await session.sql(query.replace("FROM t", "FROM parquet.`t`")).collect();
    const { inputBytes, inputRecords } = run().totals;
    return { share: (inputBytes - before.inputBytes) / size, rows: inputRecords - before.inputRecords };
  };

  const whole = await cost("SELECT * FROM t");
  const columns = [];
  for (const name of ["id", "x", "note"]) columns.push((await cost(`SELECT max(${name}) FROM t`)).share);
  expect(whole.share).toBeGreaterThan(0.9);
  expect(columns[0] + columns[1] + columns[2]).toBeCloseTo(whole.share, 9);
  expect(columns[0]).toBeLessThan(0.12);
  expect(await cost("SELECT count(*) FROM t")).toEqual({ share: 0, rows: 2400 });
  expect(await cost("SELECT * FROM t WHERE id = 500")).toEqual({ share: expect.closeTo(0.1, 1), rows: 240 });
  for (const [condition, groups] of Object.entries({
    "id > 5000": 0,
    "id IS NULL": 0,
    "note LIKE 'z%'": 0,
    "id < 240L": 1,
    "2160.0 <= id": 1,
    "NOT id < 2160": 1,
    "id BETWEEN 230 AND 250": 2,
    "id IN (1, 2, 2399)": 2,
    "id = 0 OR x < 0": 1,
    "id + 1 = 5": 10,
  }))
    expect((await cost(`SELECT * FROM t WHERE ${condition}`)).rows, condition).toBe(groups * 240);
});

test("the plan shows what was pushed, in Spark's words", async () => {
  const { session } = startSession({ folder: join(import.meta.dirname, "../../oracle/interop") });
  const frame = session.read
    .parquet("recorded/spark-partitioned")
    .where("part = 'a' AND i32 > 5")
    .select("text");
  expect((await frame.explain()).replace(/#\d+/g, "").split("+- ").at(-1)).toBe(
    "FileScan parquet [i32,text,part] DataFilters: [isnotnull(i32), (i32 > 5)], Format: Parquet, " +
      "Location: recorded/spark-partitioned, PartitionFilters: [isnotnull(part), (part = a)], " +
      "PushedFilters: [IsNotNull(i32), GreaterThan(i32,5)], ReadSchema: struct<i32:int,text:string>",
  );
});

const LITERALS = {
  i8: ["-128", "0", "7Y", "127", "128", "6.5", "7.0", "-1L", "NULL"],
  i32: ["-1", "7", "2147483647", "2147483648", "-0.5", "7D"],
  i64: ["0", "9007199254740992", "9007199254740993", "9223372036854775808", "9007199254740992D"],
  f32: ["0F", "0.1F", "0.1D", "float('NaN')", "float('Infinity')"],
  f64: ["0D", "-0D", "0.1D", "double('NaN')", "double('-Infinity')"],
  d9: ["0", "0.01", "-2.5", "0.005", "9999999.99", "1e-2"],
  d38: ["0", "0.0000000001", "-0.000000025"],
  text: ["''", "'NA'", "'plain'", "'é'", "'é 漢 \uffff'", `'${"long".repeat(9)}😀'`],
  bytes: ["X''", "X'00ff80'", "X'80'"],
  day: ["DATE '1970-01-01'", "'1969-12-31'", "TIMESTAMP '1970-01-01 00:00:01'"],
  moment: ["TIMESTAMP '1970-01-01 00:00:00'", "DATE '1970-01-02'"],
  flag: ["true", "false"],
};

test.each(["PyArrow's", "our"])("no filter loses a row to %s statistics", async (writer) => {
  const { session, run } = startSession({ folder: tempFolder(), partitions: 1 });
  let frame = session.read.parquet(
    join(import.meta.dirname, "../../oracle/interop/recorded/pyarrow-tiny-groups.parquet"),
  );
  if (writer === "our") {
    const longer = `IF(id % 5 = 0, '${"long".repeat(9)}😀', text) AS text`;
    await frame.selectExpr("* EXCEPT (text)", longer).write.parquet("t", { rowGroupRows: 2 });
    frame = session.read.parquet("t");
  }
  const random = seededRandom(writer.length);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const condition = (depth) => {
    const name = pick(Object.keys(LITERALS));
    const [a, b] = [pick(LITERALS[name]), pick(LITERALS[name])];
    const operator = pick(["=", "<", "<=", ">", ">=", "!=", "<=>"]);
    const tests = [
      `${name} ${operator} ${a}`,
      `${a} ${operator} ${name}`,
      `${name} IN (${a}, ${b})`,
      `${name} BETWEEN ${a} AND ${b}`,
    ];
    const others = [
      `${name} IS NULL`,
      "flag",
      "text LIKE 'p_a%'",
      "startswith(text, 'é')",
      "text LIKE 'longlonglonglonglong%'",
    ];
    const plain =
      depth > 0 && random() < 0.5
        ? `${condition(depth - 1)} ${pick(["AND", "OR"])} ${condition(depth - 1)}`
        : pick([...tests, pick(others)]);
    return random() < 0.25 ? `NOT (${plain})` : `(${plain})`;
  };

  const conditions = Array.from({ length: Number(process.env.FILTERS ?? 100) }, () => condition(2));
  // As a column of the result, a condition is tested on every row.
  const verdicts = await frame.selectExpr("id", ...conditions.map((text, i) => `${text} AS c${i}`)).collect();
  for (const [i, text] of conditions.entries()) {
    const expected = verdicts.filter((row) => row[`c${i}`]).map(({ id }) => ({ id }));
    expect(await frame.where(text).select("id").collect(), text).toEqual(expected);
  }
  expect(run().totals.inputRecords).toBeLessThan(0.9 * conditions.length * verdicts.length);
});
