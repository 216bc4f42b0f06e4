import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readOptionsSchema } from "../../../src/protocol/read-options-schema";
import { failureOf, read, schemaOf } from "./read-table";

const CLEAN = "name,price\nZoë,1.5\nBob,20\n";
const NAMES = ["name", "price"];
const ROWS = [
  ["Zoë", 1.5],
  ["Bob", 20],
];

describe("a table reads the same however it is saved", () => {
  const quietly = {
    "no last line break": CLEAN.trimEnd(),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    tabs: CLEAN.replaceAll(",", "\t"),
    bars: CLEAN.replaceAll(",", "|"),
    colons: CLEAN.replaceAll(",", ":"),
    gzip: gzipSync(CLEAN),
    "semicolons and decimal commas": "name;price\nZoë;1,5\nBob;20\n",
    "aligned with spaces": "  name   price\n  Zoë \t  1.5 \n  Bob     20\n",
    "a sep= line": "sep=:\nname:price\nZoë:1.5\nBob:20\n",
    "all quoted": '"name","price"\n"Zoë","1.5"\n"Bob","20"\n',
    "single quotes": "'name','price'\n'Zoë',1.5\n'Bob',20\n",
    "spaces round fields": 'name , price\n "Zoë" , 1.5\nBob ,20 \n',
    "blank lines": "\nname,price\n\nZoë,1.5\n  \nBob,20\n\n",
    "comments on top": `# made by hand, "today", at home\n#\n${CLEAN}`,
    "a comment as wide as the table": `# fruit, by price\n${CLEAN}`,
    ...Object.fromEntries(
      ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"].map((name) => [
        `${name} with a mark`,
        iconv.encode(CLEAN, name, { addBOM: true }),
      ]),
    ),
    "utf-16le without a mark": iconv.encode(CLEAN, "utf-16le"),
    "utf-16be without a mark": iconv.encode(CLEAN, "utf-16be"),
  };
  test.each(Object.entries(quietly))("%s", async (_, content) => {
    const { table, ...result } = await read(content);
    expect(result).toMatchObject({ names: NAMES, rows: ROWS, warnings: [] });
    expect(await read(content, readOptionsSchema.parse(table.info.options))).toMatchObject({
      names: NAMES,
      rows: ROWS,
    });
  });

  test.each([
    ["Windows-1252", iconv.encode(CLEAN, "windows-1252"), /^2: .*windows-1252.*"encoding"/],
    ["a title", `Prices\n\n${CLEAN}`, /^1: Skipped 2 lines.*"skipRows"/],
    ["a padded title", `Price list,\n,\n${CLEAN}`, /^1: Skipped 2 lines/],
    ["an empty spreadsheet row", `${CLEAN},\n`, /^4: Skipped 1 row of nothing but separators/],
    ["a comment among the rows", "name,price\nZoë,1.5\n# checked\nBob,20\n", /^3: Skipped 1 comment line/],
  ])("%s, with a warning", async (_, content, warning) => {
    expect(await read(content)).toMatchObject({
      names: NAMES,
      rows: ROWS,
      warnings: [expect.stringMatching(warning)],
    });
  });

  test.each([
    [{ sep: "!" }, CLEAN.replaceAll(",", "!")],
    [{ quote: "~" }, "name,price\n~Zoë~,1.5\nBob,20\n"],
    [{ comment: "%" }, `${CLEAN}% the end\n`],
    [{ skipRows: 2 }, `"open,1\nx,2\n${CLEAN}`],
    [{ encoding: "macintosh" }, iconv.encode(CLEAN, "macintosh")],
  ])("given %j", async (options, content) => {
    expect(await read(content, options)).toMatchObject({ names: NAMES, rows: ROWS, warnings: [] });
  });
});

describe("quotes", () => {
  const filler = "1,plain\n".repeat(20_000);

  test.each([
    ['"b""b"', 'b"b'],
    ['"b\\"b"', 'b"b'],
    ['"C:\\data\\"', "C:\\data\\"],
    ['"\\"C:\\data\\\\\\""', '"C:\\data\\"'],
    ['"b\\",b"', 'b",b'],
    ['a 5" disk', 'a 5" disk'],
    ['"Stop" he said', '"Stop" he said'],
    ['" two\r\nlines, "', " two\r\nlines, "],
  ])("%s is %s, at the top or far below the sample", async (field, value) => {
    for (const above of ["", filler]) {
      const { rows } = await read(`id,text\n${above}2,${field}\n3,last\n`);
      expect(rows.slice(-2)).toEqual([
        [2, value],
        [3, "last"],
      ]);
    }
  });

  test("one bad quote among quoted fields is an error, not a reason to keep all the quotes", async () => {
    expect(await failureOf(read('id,text\n1,"a"\n2,"b"\n3,"5" disk\n'))).toMatch(
      /^4: Expected field 2 to end/,
    );
  });

  test("trim: false keeps the spaces of text, and numbers are still numbers", async () => {
    expect((await read("a,b\n x , 1\n", { trim: false })).rows).toEqual([[" x ", 1]]);
  });
});

describe("the first row", () => {
  test.each([
    ["numbers over numbers", "1,2\n3,4\n", ["_c0", "_c1"]],
    ["a missing value over numbers", "?,2\n3,4\n", ["_c0", "_c1"]],
    ["text that recurs", "red,s\nred,m\nblue,s\n", ["_c0", "_c1"]],
    ["a date over dates", "2025-01-01,a\n2025-01-02,b\n", ["_c0", "_c1"]],
    ["dates over numbers", "id,2025-01-01,2025-01-02\na,1,2\n", ["id", "2025-01-01", "2025-01-02"]],
    ["text over categories", "colour,size\nred,s\nred,m\nred,s\nred,m\n", ["colour", "size"]],
    ["a number sign", "#,name\n1,Ivy\n2,Rex\n", ["#", "name"]],
    ["data with a number sign", "code,n\n#ff0000,1\n#00ff00,2\n", ["code", "n"]],
    [
      "missing and repeated names",
      ",id,ID,id1,__proto__\n1,2,3,4,5\n",
      ["_c0", "id1_", "ID2", "id1", "__proto__"],
    ],
  ])("%s", async (_, content, names) => {
    const lines = content.trim().split("\n").length;
    const result = await read(content);
    expect(result).toMatchObject({ names, warnings: [] });
    expect(result.rows).toHaveLength(names[1] === "_c1" ? lines : lines - 1);
  });

  test.each([
    ["plain text", "Ann,Oslo\nBob,Rome\n", true],
    ["years", "country,2019,2020\nPeru,5,6\n", true],
    ["the numbers that pandas writes", "0,1\n0.5,0.1\n0.2,0.3\n", true],
    ["text and gaps", "Ann,,\nBob,1,2\n", false],
    ["one bad value", "oops,3.5,1.4\n4.9,3.0,1.4\n", false],
  ])("of %s is a guess, which the option settles", async (_, content, header) => {
    const guessed = await read(content);
    expect(guessed.table.info.options.header).toBe(header);
    expect(guessed.warnings[0]).toMatch(/^1: .*Set "header"/);
    const told = await read(content, { header: !header });
    expect(told.rows.length - guessed.rows.length).toBe(header ? 1 : -1);
    expect(told.warnings.join()).not.toMatch('"header"');
  });

  test("alone makes a table of no rows", async () => {
    expect(await read("a,b\n")).toMatchObject({ names: ["a", "b"], rows: [], counters: { filesRead: 1 } });
  });
});

test("spaces do not cut a column of text", async () => {
  expect((await read("name\nAnn Lee\nRoom 12\n")).rows).toEqual([["Ann Lee"], ["Room 12"]]);
});

test("a file whose first accent is far down, and one that mixes encodings, keep their letters", async () => {
  const content = Buffer.concat([
    Buffer.from(`n,s\n${"1,a\n".repeat(30_000)}2,é\n`),
    Buffer.of(0x33, 0x2c, 0x80),
  ]);
  const { rows, warnings } = await read(content);
  expect(rows.slice(-2)).toEqual([
    [2, "é"],
    [3, "€"],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^30003: /)]);
});

test("a UTF-16 character is not mistaken for the separator or line feed in one of its bytes", async () => {
  const { rows } = await read(iconv.encode("n,s\n1,Ĭ上😀\n", "utf-16le", { addBOM: true }));
  expect(rows).toEqual([[1, "Ĭ上😀"]]);
});

test.each([
  ["two separators fit", "a;b,c\nd;e,f\n", /Set "sep"/],
  ["a row is a total", "item,n\npen,1\nink,2\nTotal,3\n", /^4: .*total/],
  ["lines end with a separator", "a,b,\n1,2,\n", /empty last column, "_c2"/],
  ["a lone column has blank lines", "n\n1\n\n2\n", /^3: Skipped 1 blank line/],
])("the user is told when %s", async (_, content, warning) => {
  expect((await read(content)).warnings).toContainEqual(expect.stringMatching(warning));
});

test.each([
  "12:30\n14:45\n",
  "http://a.org\nhttp://b.org\n",
  "C:\\a\nD:\\b\n",
  "00:1b:44:11:3a:b7\n00:1b:44:11:3a:b8\n",
  "1:2\n3:4\n16:9\n",
  "at\n1:2\n3:4\n",
])("the colons of %j separate nothing", async (content) => {
  expect((await read(content)).names).toHaveLength(1);
});

const schema = schemaOf({ n: "int", s: "string" });
test.each([
  ['n,s\n1,""\n2,\n', {}, null],
  ['n,s\n1,""\n2,\n', { nullValue: "NA" }, null],
  ['n,s\n1,""\n2,\n', { emptyStrings: true }, ""],
  ['n,s\n1,""\n2,\n', { schema }, ""],
  ['n,s\n1,""\n2,\n', { schema, emptyStrings: false }, null],
  ['n,s\n1,""\n2,\n', { schema, nullValue: "" }, null],
  ['"n","s"\n"1",""\n"2",""\n', { schema }, null],
])("the empty quotes of %j under %j are %j", async (content, options, value) => {
  expect((await read(content, options)).rows).toEqual([
    [1, value],
    [2, null],
  ]);
});

test("empty quotes alone make a column of text nullable", async () => {
  const { table } = await read('a,b\nx,y\nx,y\n"",y\nx,y\nx,y\n', { header: true });
  expect(table.schema.map(({ nullable }) => nullable)).toEqual([true, false]);
});
