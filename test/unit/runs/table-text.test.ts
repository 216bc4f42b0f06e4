import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fileNameOf } from "../../../src/protocol/saved-file";
import { toCsv, toMarkdown } from "../../../src/runs/answers/table-text";

const oneColumn = (...values) => ({ columns: [{ title: "a" }], rows: values.map((value) => [value]) });

test("another reader gets every cell back from the CSV, with a quote before what would be a formula", () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab1 ,;"\r\n\t=+-@é') });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text), { minLength: 1 }), ([titles, ...rows]) => {
      const read = parse(toCsv({ columns: titles.map((title) => ({ title })), rows }), {
        record_delimiter: "\r\n",
      });
      expect(read.map((row) => row.map((cell) => cell.replace(/^'/, "")))).toEqual([titles, ...rows]);
      for (const cell of read.flat()) expect(cell).not.toMatch(/^\s*([=+@]|-(?!\d+$))/);
    }),
    { seed: 1 },
  );
});

test("negative numbers stay numbers, and null is not empty text", () => {
  const table = oneColumn(-1.5, "-9007199254740993", "-1+1", "=A1", null, "", [1, "x"], true);
  expect(toCsv(table)).toBe(
    `a\r\n-1.5\r\n-9007199254740993\r\n'-1+1\r\n'=A1\r\n\r\n""\r\n"[1,""x""]"\r\ntrue\r\n`,
  );
});

test("Markdown keeps markup, bars and line breaks inside their cell", () => {
  const columns = [{ title: "a|b" }, { title: "n", numeric: true }];
  const rows = [
    ["<img src=x> *[a](b)*\r\n`c`\\", 2],
    ["&amp;", null],
  ];
  expect(toMarkdown({ columns, rows }).split("\n")).toEqual([
    "| a\\|b | n |",
    "| --- | --: |",
    "| \\<img src=x\\> \\*\\[a\\](b)\\*<br>\\`c\\`\\\\ | 2 |",
    "| \\&amp; |  |",
    "",
  ]);
});

test("a file's name holds nothing of a path", () => {
  expect(fileNameOf(["../a\\b: Größe", "Tasks <b>"], "csv")).toBe("a-b-größe-tasks-b.csv");
  expect(fileNameOf(["..", ""], "png")).toBe("run.png");
  expect(Buffer.byteLength(fileNameOf(["𠀀".repeat(300), "𠀀".repeat(300)], "html"))).toBeLessThan(256);
});
