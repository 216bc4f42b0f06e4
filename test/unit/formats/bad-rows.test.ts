import { describe, expect, test } from "vitest";
import { tempFile } from "../../support/temp-folder";
import { failureOf, openText, read, rowsOf, schemaOf, splitTable } from "./read-table";

const CSV = 'id,price\n1,1.5\n2,free\n3\n4,4,4\n5,"open\n6,6.125\n';
const schema = schemaOf({ id: "tinyint", price: "decimal(4,2)" });

describe("a schema", () => {
  test("names and types the columns by position", async () => {
    const types = {
      a: "smallint",
      b: "float",
      c: "decimal(25,1)",
      d: "date",
      e: "binary",
      f: "string",
      g: "double",
    };
    expect(
      await read("007;0,1;12345678901234567890,25;24.03.2025;é;1,0;NaN\n", { schema: schemaOf(types) }),
    ).toMatchObject({
      types: Object.values(types),
      rows: [
        [7, Math.fround(0.1), "12345678901234567890.3", "2025-03-24", Uint8Array.of(0xc3, 0xa9), "1,0", NaN],
      ],
    });
  });

  test("tells a header by its names, and warns if they are in another order", async () => {
    const text = { schema: schemaOf({ a: "string", b: "string" }) };
    expect(await read("A,b\nA,y\n", text)).toMatchObject({ rows: [["A", "y"]], warnings: [] });
    expect((await read("b,a\nx,y\n", text)).warnings).toEqual([expect.stringMatching(/by position.*"a"/)]);
  });

  test.each([
    [",\n1,x\n,\n", [null, 1, null]],
    ["a,b\n,\n1,x\n", [null, 1]],
    [",\n,\n", [null, null]],
  ])("keeps the rows of nulls in %j, as Spark writes them", async (content, values) => {
    const { rows, warnings } = await read(content, { schema: schemaOf({ a: "int", b: "string" }) });
    expect([rows.map(([a]) => a), warnings]).toEqual([values, []]);
  });

  test("makes an empty file a table of no rows", async () => {
    expect(await read("", { schema })).toMatchObject({ names: ["id", "price"], rows: [] });
  });

  test.each([
    ["1,1\n128,1\n", '2: Column "id" is tinyint in the schema, but holds "128".'],
    ["1,100\n", '1: Column "price" is decimal(4,2) in the schema, but holds "100".'],
    ["1,1,1\n", '1: Expected 2 fields separated by ",", as in the schema, but found 3.'],
  ])("refuses %j", async (content, message) => {
    expect(await failureOf(read(content, { schema }))).toBe(message);
  });

  test("is not needed to read everything as text", async () => {
    expect((await read("a,b\n1,03/04/2025\n", { inferSchema: false })).rows).toEqual([["1", "03/04/2025"]]);
  });
});

describe.each([1, 7, undefined])("in ranges of %s bytes", (rangeBytes) => {
  test("DROPMALFORMED counts and shows what it drops", async () => {
    const { rows, table, warnings } = await read(CSV, { schema, mode: "dropMalformed" }, { rangeBytes });
    expect(rows).toEqual([
      [1, "1.50"],
      [6, "6.13"],
    ]);
    expect(table.info.badRows).toMatchObject({ count: 4, fate: "dropped" });
    expect(warnings).toEqual([expect.stringMatching(/^3: Dropped 4 bad rows \(lines 3, 4, 5, 6\).*"free"/)]);
  });

  test("PERMISSIVE keeps what fits, and the text of each bad row", async () => {
    const options = { schema: [...schemaOf({ _corrupt_record: "string" }), ...schema], mode: "PERMISSIVE" };
    const { rows, table } = await read(CSV, options, { rangeBytes });
    expect(rows).toEqual([
      [null, 1, "1.50"],
      ["2,free", 2, null],
      ["3", 3, null],
      ["4,4,4", 4, "4.00"],
      ['5,"open', null, null],
      [null, 6, "6.13"],
    ]);
    expect(table.info.badRows).toMatchObject({ count: 4, fate: "nulled" });
  });
});

test("the same rows are dropped whichever columns are read", async () => {
  const [part] = splitTable(await openText(tempFile(CSV), { schema, mode: "DROPMALFORMED" }), 1);
  expect(rowsOf(part, undefined, [0])).toEqual([[1], [6]]);
});

test("a dropped row counts for neither a limit nor a type", async () => {
  const options = { types: { a: "int" }, mode: "DROPMALFORMED", limit: 2 };
  expect((await read("a,b\n1,1\nx,word\n2,0.5\n3,3\n", options)).rows).toEqual([
    [1, 1],
    [2, 0.5],
  ]);
});

test("a last line cut short is a counted bad row where that is allowed", async () => {
  expect(await read("a,b,c\n1,2,3\n4,5", { mode: "DROPMALFORMED" })).toMatchObject({
    rows: [[1, 2, 3]],
    warnings: [expect.stringMatching(/^3: Dropped 1 bad row \(line 3\)/)],
  });
});
