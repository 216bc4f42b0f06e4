import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { MAX_COLUMNS, MAX_DEPTH } from "../../../src/formats/records/faults";
import { tempFile } from "../../support/temp-folder";
import { failureOf, inline, openText, read, readPath, schemaOf } from "./read-table";

const linesOf = (values) => values.map((value) => `{"x":${value}}\n`).join("");

describe("inference", () => {
  test.each([
    [["1", "9007199254740993", "-9223372036854775808"], "bigint", [1n, 9007199254740993n, -(2n ** 63n)]],
    [["1", "9223372036854775808"], "decimal(20,0)", ["1", "9223372036854775808"]],
    [["1.0", "2", "1e3", "NaN", "-Infinity"], "double", [1, 2, 1000, NaN, -Infinity]],
    [["true", "null"], "boolean", [true, null]],
    [["null"], "string", [null]],
    [['"\\u00e9\\n\\ud83d\\ude00\\\\n"', "'it\"s'", '""'], "string", ["é\n😀\\n", 'it"s', ""]],
    [["[]", "[1,null]", "[0.5]"], "array<double>", [[], [1, null], [0.5]]],
    [
      ['{"b":1,"e":{}}', '{"a b":["x"]}'],
      "struct<`a b`:array<string>,b:bigint>",
      [
        { "a b": null, b: 1n },
        { "a b": ["x"], b: null },
      ],
    ],
  ])("%j is %s", async (texts, type, values) => {
    expect(await read(linesOf(texts))).toMatchObject({
      types: [type],
      rows: values.map((value) => [value]),
      warnings: [],
    });
  });

  test("values of different kinds are their own JSON, with a warning", async () => {
    const { rows, warnings, table } = await read(linesOf(["1.50", '"a"', '{"b": [1]}']));
    expect(rows.flat()).toEqual(["1.50", "a", '{"b": [1]}']);
    expect(warnings).toEqual([expect.stringMatching(/"x" holds text and numbers and objects/)]);
    expect(table.firstText[0]).toMatchObject({ value: "a", place: { line: 2 } });
  });
});

test("records equal those of JSON.parse in every framing and at every range size", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a{}[],:"\\\n é😀'), maxLength: 4 });
  const record = fc.record({
    a: fc.array(fc.record({ t: text }), { minLength: 1, maxLength: 2 }),
    b: fc.boolean(),
    s: text,
  });
  const framings = [
    (records) => records.map((one) => JSON.stringify(one)).join("\r\n"),
    (records) => JSON.stringify(records),
    (records) => JSON.stringify(records, null, 1),
    (records) => records.map((one) => JSON.stringify(one, null, 1)).join("\n"),
  ];
  const property = fc.asyncProperty(
    fc.array(record, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(...framings),
    fc.constantFrom("utf-8", "utf-16be"),
    async (records, frame, encoding) => {
      const bytes = iconv.encode(frame(records), encoding, { addBOM: true });
      const path = tempFile(bytes);
      for (let rangeBytes = 1; rangeBytes < frame(records).length; rangeBytes += 1 + (rangeBytes >> 3)) {
        const { rows, counters } = await readPath(path, {}, { rangeBytes, partitions: 1 + (rangeBytes % 4) });
        expect(rows).toEqual(records.map(({ a, b, s }) => [a, b, s]));
        expect(counters.inputBytes).toBe(bytes.length);
      }
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 25 });
});

test("a long array with objects inside its records is surveyed in one round", async () => {
  const records = Array.from({ length: 20_000 }, (_, id) => ({ id, parts: [{ n: 1 }, { n: 2 }, { n: 3 }] }));
  const rounds = [];
  const parallel = (items, task) => inline((rounds.push(items.length), items), task);
  expect((await openText(tempFile(JSON.stringify(records)), {}, parallel, 200_001)).rowCount).toBe(20_000);
  expect(rounds).toEqual([5]);
});

test("a schema gives types that JSON lacks", async () => {
  const schema = schemaOf({
    d: "decimal(22,2)",
    t: "timestamp",
    m: "map<string,int>",
    b: "binary",
    id: "bigint",
    Gone: "date",
  });
  const content =
    '{"d":12345678901234567890.12,"t":"2025-03-04T01:00:00.000Z","m":{"k":1},"b":"AQI=","id":"9007199254740993","gone":1}';
  expect(await read(content, { schema })).toMatchObject({
    rows: [
      [
        "12345678901234567890.12",
        "2025-03-04 01:00:00",
        new Map([["k", 1]]),
        Uint8Array.of(1, 2),
        9007199254740993n,
        null,
      ],
    ],
    warnings: [expect.stringMatching(/No record has a value for "Gone"/)],
  });
});

test.each([
  ['{"a":1}\n{"a":', {}, /^2: This is not valid JSON: expected a value, but found the end of the file/],
  ['{"a":1}\n{"a":1} x\n', {}, /^2: .*expected the end of the line, but found "x"/],
  ['{"a":1}\n[1]\n', {}, /^2: Expected a record in braces/],
  ['[\n{"a":1},\n{"a":01}]', { mode: "PERMISSIVE" }, /^3: .*expected a comma or }/],
  ['[{"a":1},', {}, /^1: .*cut short/],
  ['[{"a":1}\n', {}, /^2: .*expected a comma or \], but found the end of the file/],
  ['[{"a":1}]\n[{"a":2}]', {}, /^2: .*nothing after the end of the array/],
  ['{"a":1.5}', { types: { a: "int" } }, /^1: Column "a" is int, but holds "1.5"/],
  ['{"a":"03/04/2025"}', { types: { a: "date" } }, /^1: .*"dateFormat"/],
  ["[]", {}, /no record/],
])("%j is an error at any range size", async (content, options, message) => {
  for (let rangeBytes = 1; rangeBytes <= content.length; rangeBytes++)
    expect(await failureOf(read(content, options, { rangeBytes }))).toMatch(message);
});

test("bad lines are dropped, or kept in a column of their own", async () => {
  const content = '{"a":1,"b":1}\n{"a":\n{"a":"x","b":3}\n';
  expect(await read(content, { types: { a: "int" }, mode: "PERMISSIVE" })).toMatchObject({
    names: ["a", "b", "_corrupt_record"],
    rows: [
      [1, 1n, null],
      [null, null, '{"a":'],
      [null, 3n, '{"a":"x","b":3}'],
    ],
  });
  expect(await read(content, { types: { a: "int" }, mode: "DROPMALFORMED" })).toMatchObject({
    rows: [[1, 1n]],
    warnings: [expect.stringMatching(/Dropped 2 bad rows \(lines 2, 3\)/)],
  });
});

test("nesting and field names have limits, in every mode", async () => {
  const nested = (depth) => linesOf(["[".repeat(depth - 1) + "]".repeat(depth - 1)]);
  expect((await read(nested(MAX_DEPTH))).rows).toHaveLength(1);
  expect(await failureOf(read(nested(1e6), { mode: "PERMISSIVE" }))).toMatch(
    /^1: .*deeper than the limit of 200/,
  );
  const wide = Array.from({ length: MAX_COLUMNS + 1 }, (_, id) => `{"k${id}":1}\n`).join("");
  expect(await failureOf(read(wide))).toMatch(/more field names than the limit/);
});
