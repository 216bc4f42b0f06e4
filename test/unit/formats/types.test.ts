import { describe, expect, test } from "vitest";
import { failureOf, read } from "./read-table";

/** Reads `values` as a column beside a row number. */
async function column(values, options = {}, sep = ",") {
  const lines = values.map((value, row) => `${row}${sep}"${value}"\n`);
  const { table, rows, warnings } = await read(`row${sep}x\n${lines.join("")}`, options);
  return { ...table.schema[1], values: rows.map((row) => row[1]), warnings, firstText: table.firstText[1] };
}

describe("inference", () => {
  test.each([
    [["true", "FALSE", ""], "boolean", [true, false, null]],
    [["-2147483648", "2147483647", "+7", "0"], "int", [-2147483648, 2147483647, 7, 0]],
    [["1", "2147483648"], "bigint", [1n, 2147483648n]],
    [["9007199254740993", "-9223372036854775808"], "bigint", [9007199254740993n, -(2n ** 63n)]],
    [["1", "9223372036854775808"], "string", ["1", "9223372036854775808"]],
    [["12", "007"], "string", ["12", "007"]],
    [["1", "0.5", ".5", "5.", "1e3", "-Inf", "-0.0"], "double", [1, 0.5, 0.5, 5, 1000, -Infinity, -0]],
    [["1", "?", "NA", "N/A", "null", "NaN"], "int", [1, null, null, null, null, null]],
    [["FR", "NA", "?", ""], "string", ["FR", "NA", "?", null]],
    [["1,", "2,"], "string", ["1,", "2,"]],
    [["1", "true"], "string", ["1", "true"]],
    [["0x10", "12E999", "1.2.3"], "string", ["0x10", "12E999", "1.2.3"]],
    [["", ""], "string", [null, null]],
  ])("%j is %s", async (texts, type, values) => {
    expect(await column(texts)).toMatchObject({
      type,
      values,
      nullable: values.includes(null),
      warnings: [],
    });
  });

  test("one decimal on line 1,000,000 makes a double", async () => {
    const { types, rows } = await read(`${"7\n".repeat(999_999)}0.5\n7\n`, {}, { rangeBytes: 300_000 });
    expect(types).toEqual(["double"]);
    expect(rows.reduce((sum, [value]) => sum + value, 0)).toBe(7_000_000.5);
  });

  test("a word among numbers is named with its line", async () => {
    expect(await column(["1", "2", "3", "n.d.", "5"])).toMatchObject({
      type: "string",
      firstText: { value: "n.d.", place: { line: 5 } },
      warnings: [expect.stringMatching(/^5: .*"n.d.".*"nullValue"/)],
    });
  });

  test("an integer that a double cannot hold is reported", async () => {
    expect((await column(["0.5", "9007199254740993"])).warnings).toEqual([
      expect.stringMatching(/^3: .*round 9007199254740993/),
    ]);
  });
});

describe("decimal marks", () => {
  test.each([
    [
      ["1,234", "2,5"],
      [1.234, 2.5],
    ],
    [
      ["1.234,5", "2.000"],
      [1234.5, 2000],
    ],
    [
      ["1,234.5", "2,000"],
      [1234.5, 2000],
    ],
    [
      ["1,234,567", "2,000"],
      [1234567, 2000],
    ],
    [
      ["1\u202f234,5", "12 000"],
      [1234.5, 12000],
    ],
    [["1'234.5"], [1234.5]],
  ])("%j settles itself", async (texts, values) => {
    expect((await column(texts, {}, ";")).values).toEqual(values);
  });

  test("another column settles it, and dropped separators are reported", async () => {
    const { rows, warnings } = await read("a;b;c\n0,5;1,234;1.234\n");
    expect(rows).toEqual([[0.5, 1.234, 1234]]);
    expect(warnings).toEqual([expect.stringMatching(/"c", "1.234" is read as 1234/)]);
  });

  test("with nothing to go by, the reader stops and names the option", async () => {
    expect(await failureOf(read("a;b\nx;1,234\n"))).toMatch(/^2: .*could be 1.234 or 1234. Set "decimal"/);
    expect(await column(["1,234"], { decimal: "," }, ";")).toMatchObject({ values: [1.234], warnings: [] });
    expect(await column(["1,234"], { decimal: "." }, ";")).toMatchObject({ values: [1234], warnings: [] });
    expect(await column(["1,234"], { types: { x: "string" } }, ";")).toMatchObject({ values: ["1,234"] });
  });

  test("between commas, a point is a decimal point and a comma is doubted", async () => {
    expect(await column(["1.234"])).toMatchObject({ values: [1.234], warnings: [] });
    expect(await column(["1,234"])).toMatchObject({
      values: [1234],
      warnings: [expect.stringMatching(/"decimal"/)],
    });
  });
});

describe("options", () => {
  test.each([
    ["int", ["007", "NA"], [7, null]],
    ["bigint", ["1"], [1n]],
    ["double", ["9223372036854775808"], [2 ** 63]],
    ["string", ["1.50", "NA"], ["1.50", "NA"]],
  ])("types makes a column %s", async (type, texts, values) => {
    expect(await column(texts, { types: { x: type } })).toMatchObject({ type, values });
  });

  test("types refuses a value that does not fit and a column that is not there", async () => {
    const content = "price\n1\n2.5\nfree\n";
    expect(await failureOf(read(content, { types: { price: "int" } }))).toBe(
      '3: Column "price" is int in "types", but holds "2.5".',
    );
    expect(await failureOf(read(content, { types: { prize: "int" } }))).toMatch(/^1: .*Did you mean "price"/);
  });

  test("a column named like a property of every object takes no type from it", async () => {
    expect((await read("constructor,__proto__\n1,2\n", { types: {} })).types).toEqual(["int", "int"]);
  });

  test("nullValue holds in every column and replaces the usual marks", async () => {
    const { rows } = await read("a,b,c\n1,x,1\n-999,-999,NA\n", { nullValue: "-999" });
    expect(rows).toEqual([
      [1, "x", "1"],
      [null, null, "NA"],
    ]);
  });
});
