import fc from "fast-check";
import { expect, test } from "vitest";
import { stringCodes } from "../../../../src/columnar/string-codes";
import { literal } from "../../../../src/sql/expressions/expression";
import { scalarCall } from "../../../../src/sql/functions/scalar";
import { generateRows } from "../../../../src/sql/operators/generate";
import { compileProjection } from "../../../../src/sql/operators/project";
import { anyCuts, anyType, batchesOf, cellOf, columnsOf, inputOf, rowsOf } from "./in-process";

/** Explodes an array of the first columns, and checks that against the arrays themselves. The last column is kept. */
function explode(arrayOf, types, cells, cuts) {
  const schema = columnsOf([...types, "int"]);
  const array = arrayOf(schema.slice(0, -1));
  const batches = batchesOf(
    cells.map((row, i) => [...row, i]),
    schema,
    cuts,
  );
  const generation = {
    generator: { name: "posexplode", arguments: [array] },
    outer: false,
    kept: schema.slice(-1),
  };
  const output = [...generateRows(inputOf([batches], Infinity, ""), schema, generation)];
  const arrays = rowsOf(batches.map(compileProjection([array], schema, 0)));
  const expected = arrays.flatMap(([items], row) =>
    (items ?? []).map((item, position) => [row, position, item]),
  );
  const printed = (rows) =>
    JSON.stringify(rows, (_, cell) =>
      typeof cell === "bigint" || typeof cell === "number" ? String(cell) : cell,
    );
  expect(printed(rowsOf(output))).toBe(printed(expected));
  return output;
}

const cutting =
  (name, pattern) =>
  ([text]) =>
    scalarCall(name, [text, literal(pattern, "string"), literal(name === "split" ? -1 : 0, "int")]);

const anyText = fc.option(
  fc.string({ unit: fc.constantFrom(..."aaab  ,,.A1_]^\t\n\0\x7fé😀", "aaaaaaa", "a".repeat(15)) }),
);

/** The last of each row says whether the pattern needs no regular expression on ASCII text. */
test.each([
  ["regexp_extract_all", "[a-z]{2,}", true],
  ["regexp_extract_all", "\\S+", true],
  ["regexp_extract_all", "\\p{L}[\\p{L}\\p{M}]{1,}", true],
  ["regexp_extract_all", "[^\\t-\\r\\x85\\p{Z}]{1,}", true],
  ["regexp_extract_all", "aa*", true],
  ["regexp_extract_all", "[a-z]\\w*", false],
  ["regexp_extract_all", "[^]a]+", false],
  ["regexp_extract_all", "\\w*", false],
  ["regexp_extract_all", "\\w+?", false],
  ["split", " ", true],
  ["split", "\\W+", true],
  ["split", "[,.]", true],
  ["split", "\\.", true],
  ["split", ".", false],
  ["split", ", ", false],
  ["split", " *", false],
])("exploding %s at %j gives the elements of its arrays", (name, pattern, isCoded) => {
  const arrayOf = cutting(name, pattern);
  const property = fc.property(
    fc.array(fc.tuple(anyText)),
    anyCuts,
    (cells, cuts) => void explode(arrayOf, ["string"], cells, cuts),
  );
  fc.assert(property, { seed: 7, numRuns: 100 });
  const [{ columns }] = explode(arrayOf, ["string"], [["aab, a.b"]], [1]);
  expect(stringCodes.has(columns[2].values)).toBe(isCoded);
});

test("more tokens than a pool or a batch holds, and a text too long to scan, are all given", () => {
  const line = (first, length, padding) => [
    Array.from({ length }, (_, i) => padding + (first + i).toString(36)).join(" "),
  ];
  const cells = [
    line(0, 6000, ""),
    line(0, 9000, "x"),
    ...Array.from({ length: 20 }, (_, i) => line(i * 90, 100, "p".repeat(12 + (i % 5)))),
    ...Array.from({ length: 50 }, (_, i) => line(i * 2900, 3000, "q")),
    [" ".repeat(2 ** 15 - 1)],
    [" ".repeat(2 ** 15)],
  ];
  const output = explode(cutting("split", " "), ["string"], cells, [500]);
  expect(Math.max(...output.map(({ length }) => length))).toBe(4096);
  expect(new Set(output.map(({ columns }) => stringCodes.get(columns[2].values).texts)).size).toBe(2);
});

test("exploding array(…) gives its arguments in turn", () => {
  const anyTable = anyType.chain((type) =>
    fc.tuple(fc.constant(type), fc.array(fc.tuple(cellOf(type), cellOf(type), cellOf(type)))),
  );
  const arrayOf = (columns) => scalarCall("array", columns);
  fc.assert(
    fc.property(
      anyTable,
      anyCuts,
      ([type, cells], cuts) => void explode(arrayOf, [type, type, type], cells, cuts),
    ),
    { seed: 9, numRuns: 50 },
  );
  explode(
    arrayOf,
    ["int", "int"],
    Array.from({ length: 3000 }, (_, i) => [i, -i]),
    [3000],
  );
});
