import { expect, test } from "vitest";
import { compareNumbers, compareValues } from "../../../src/runs/answers/value-order";
import { figureColumn, textColumn, withValues } from "../../../webview/dom/columns";
import { h } from "../../../webview/dom/markup";
import { nextSort, onFirstPages, plainTable, sortedRows } from "../../../webview/dom/table-model";

const size = figureColumn("Size", "bytes", (row) => row.size);
const name = textColumn("Name", (row) => row.name);
const rows = [
  { name: "Executor 10", size: 2048 },
  { name: "Executor 2" },
  { name: "Executor 1", size: 900 },
  { name: "Executor 3", size: 2048 },
];
const namesBy = (by, descending) =>
  sortedRows({ columns: [name, size], rows }, { by, descending }).map((row) => Number(row.name.slice(9)));

test("rows sort by value, with ties in their order and unknown values last either way", () => {
  expect(namesBy("Size", false)).toEqual([1, 10, 3, 2]);
  expect(namesBy("Size", true)).toEqual([10, 3, 1, 2]);
  expect(namesBy("Name", false)).toEqual([1, 2, 3, 10]);
  expect(namesBy("A column of another run", true)).toEqual([10, 2, 1, 3]);
});

test("clicks on a title sort figures largest first, then smallest first, then not at all", () => {
  const first = nextSort(size, { by: "Name", descending: true });
  const second = nextSort(size, first);
  expect([first, second, nextSort(size, second)]).toEqual([
    { by: "Size", descending: true },
    { by: "Size", descending: false },
    undefined,
  ]);
  expect(nextSort(name, first)).toEqual({ by: "Name", descending: false });
});

test("an export has every row in the order shown, as values with their unit", () => {
  const label = { title: "Label", cell: (row) => h("b", {}, "<", h("i", {}, row.name.slice(9)), ">") };
  const plain = plainTable(
    { columns: [label, size, { title: "Do", actions: true, cell: () => "Show" }], rows, pageRows: 1 },
    { by: "Size", descending: false },
  );
  expect(plain.columns.map(({ title }) => title)).toEqual(["Label", "Size (bytes)"]);
  expect(plain.rows).toEqual([
    ["<1>", 900],
    ["<10>", 2048],
    ["<3>", 2048],
    ["<2>", null],
  ]);
});

test("a column that is zero or unknown throughout is left out", () => {
  expect(withValues([name, size], [{ name: "a", size: 0 }, { name: "b" }])).toEqual([name]);
});

test("another run keeps the sorts and forgets the pages", () => {
  const sort = { by: "Size", descending: true };
  expect(onFirstPages({ a: { sort, offset: 100 }, b: { offset: 50 } })).toEqual({ a: { sort, offset: 0 } });
});

test.each([
  [
    compareNumbers,
    [
      "-9007199254740993",
      "-9007199254740992",
      -5,
      10,
      "9007199254740992",
      "9007199254740993",
      "10000000000000000000",
    ],
  ],
  [
    compareNumbers,
    [
      "-1.00000000000000000002",
      "-1.00000000000000000001",
      "-0.50",
      "0.10000000000000000001",
      "0.10000000000000000002",
      "9.5",
      "10.25",
    ],
  ],
  [compareNumbers, ["-Infinity", -1e300, 1e-7, 2, 1e21, "Infinity", "NaN"]],
  [compareValues, [false, true, 9, 10, "10", "9", "Z", "a"]],
  [compareValues, [[], [null], [2], [2, 1], [10]]],
  [
    compareValues,
    [
      { a: 2, b: "z" },
      { a: 10, b: "a" },
      { a: 10, b: "b" },
    ],
  ],
])("values are in order, pair by pair: case %#", (compare, ordered) => {
  for (const [i, a] of ordered.entries())
    for (const [j, b] of ordered.entries())
      expect(Math.sign(compare(a, b)), JSON.stringify([a, b])).toBe(Math.sign(i - j));
});
