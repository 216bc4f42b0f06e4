import { writeFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { ShufflescopeError } from "../../../src/runs/problem";
import { tempFile } from "../../support/temp-folder";
import { read, readPath } from "../../unit/formats/read-table";

const seed = 20_240_229;

const cell = fc.string({ unit: fc.constantFrom(...'abx ,;"\\\n\r\té😀'), maxLength: 5 });
const csvFile = fc
  .record({
    rows: fc
      .integer({ min: 1, max: 3 })
      .chain((width) =>
        fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 6 }),
      ),
    sep: fc.constantFrom(",", ";", "\t", ":"),
    escape: fc.constantFrom('"', "\\"),
    lineBreak: fc.constantFrom("\n", "\r\n", "\r"),
    endsWithBreak: fc.boolean(),
    encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
  })
  .map(({ rows, sep, escape, lineBreak, endsWithBreak, encoding }) => {
    const escaped = (text) =>
      [...text].map((char) => (char === '"' || char === escape ? escape + char : char)).join("");
    const field = (text) => (/^[abxé😀\\]+$/u.test(text) ? text : `"${escaped(text)}"`);
    const text =
      rows.map((row) => row.map(field).join(sep)).join(lineBreak) + (endsWithBreak ? lineBreak : "");
    const types = Object.fromEntries(rows[0].map((_, column) => [`_c${column}`, "string"]));
    return {
      text,
      bytes: iconv.encode(text, encoding, { addBOM: encoding !== "utf-8" }),
      options: { sep, escape, header: false, skipRows: 0, emptyStrings: true, types },
      expected: parse(text, { delimiter: sep, escape, record_delimiter: lineBreak }),
    };
  });

test("rows equal those of csv-parse at every range size and partition count", async () => {
  const path = tempFile("");
  const property = fc.asyncProperty(csvFile, async ({ text, bytes, options, expected }) => {
    writeFileSync(path, bytes);
    for (let rangeBytes = 1; rangeBytes <= Buffer.byteLength(text); rangeBytes++) {
      const partitions = 1 + (rangeBytes % (expected.length + 1));
      const { rows, counters } = await readPath(path, options, { rangeBytes, partitions });
      expect(rows).toEqual(expected);
      expect(counters.inputBytes).toBe(bytes.length);
    }
  });
  await fc.assert(property, { seed, numRuns: 100 });
});

test("long files with padding, comments and blank lines equal csv-parse's, wherever the kernel's blocks fall", async () => {
  const padding = fc.constantFrom("", "", "", " ", "  ");
  const field = fc.oneof(
    fc
      .tuple(padding, fc.stringMatching(/^[a-c]([a-c #]{0,70}[a-c])?$/, { size: "max" }), padding)
      .map((parts) => parts.join("")),
    cell.map((text) => `"x${text.replaceAll('"', '""')}"`),
  );
  const row = fc.array(field, { minLength: 3, maxLength: 3 }).map((fields) => fields.join());
  const line = fc.oneof({ arbitrary: row, weight: 8 }, fc.constantFrom("", '# a, "note'));
  const options = { sep: ",", escape: '"', comment: "#", header: false, skipRows: 0 };
  const path = tempFile("");
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 10, maxLength: 30 }),
    fc.constantFrom("\n", "\r\n"),
    async (lines, lineBreak) => {
      for (let shift = 0; shift < 64; shift++) {
        const text = [`${"a".repeat(shift + 1)},b,c`, ...lines, ""].join(lineBreak);
        writeFileSync(path, text);
        const { rows } = await readPath(path, options, { rangeBytes: 300 + shift, partitions: 3 });
        expect(rows).toEqual(
          parse(text, { trim: true, comment: "#", comment_no_infix: true, skip_empty_lines: true }),
        );
      }
    },
  );
  await fc.assert(property, { seed, numRuns: 6 });
});

test("a record survives the end of a 64 KiB chunk at each of its bytes", async () => {
  const tail = '"é""\r\n", x\r\n"",y\r\n';
  for (let inFirstChunk = 0; inFirstChunk <= Buffer.byteLength(tail); inFirstChunk++) {
    const text = `a,${"b".repeat(65_536 - 4 - inFirstChunk)}\r\n${tail}`;
    const { rows } = await read(text, { header: false, emptyStrings: true }, { partitions: 1 });
    expect(rows).toEqual(parse(text, { trim: true }));
  }
});

test.each([
  [
    "csv",
    '# note\nid,text,price,on\n1,"a, ""b""",1.5,2025-03-04\n2,"two\nlines",NA,\r\n3,é,"1,234.5",\n4,,1e3,25/12/2024\n',
  ],
  ["json", '{"a":1,"b":["x\\n",null]}\n\n{"a":-2.5e3,"c":{"d":true}}\r\n{"b":[],"e":"é"}\n'],
  ["json", '[\r\n {"a":1,"b":[{"x":1},{"x":2}]},\n {"a":2,"c":"},{"}, {"b":null}\n]\n'],
  ["json", '{\n "a": [{"b": 1}]\n}\n{\n "a": [], "c": false\n}\n'],
  ["edges", '# graph\nfrom,to,weight\n1,2,0.5\n"a b",3,1\n3,1,2\n'],
  ["text", "\ufeffone line\r\n\r\nand é another\rthe last"],
  [undefined, "x   y\n1   2.5\n30  4\n5 6:1\n"],
  ["adjacency", "1: 2, 3\n2\n\n3 [1, 2]\n4\t1 2 3\n"],
  ["sparse", "d1 spam 3 7:0.5\nd2 ham\nd3 ham 1:1e3 9 # note\n"],
])("mutated %s gives the same table or the same plain error at any range size", async (format, original) => {
  const path = tempFile("");
  const byte = fc.oneof(fc.constantFrom(...Buffer.from('",;:\t\n\r\\#. 0-{}[]')), fc.nat(255));
  const edit = fc.tuple(fc.nat(original.length), fc.nat(12), fc.array(byte, { maxLength: 3 }));
  const outcome = (mode, rangeBytes) =>
    readPath(path, { format, mode }, { rangeBytes, partitions: rangeBytes ? 3 : 1 }).then(
      ({ table, rows, warnings }) => {
        expect(rows).toHaveLength(table.rowCount);
        return { schema: table.schema, rows, warnings };
      },
      (error) => {
        expect(error).toBeInstanceOf(ShufflescopeError);
        expect(error.message).not.toMatch("The file changed");
        return error.problem;
      },
    );

  const property = fc.asyncProperty(
    fc.array(edit, { maxLength: 5 }),
    fc.integer({ min: 3, max: 40 }),
    fc.constantFrom("FAILFAST", "DROPMALFORMED", "PERMISSIVE"),
    async (edits, rangeBytes, mode) => {
      const bytes = [...Buffer.from(original)];
      for (const [at, removed, added] of edits) bytes.splice(at, removed, ...added);
      writeFileSync(path, Buffer.from(bytes));
      expect(await outcome(mode, rangeBytes)).toEqual(await outcome(mode, undefined));
    },
  );
  await fc.assert(property, { seed, numRuns: format === "csv" ? 600 : 150 });
});

test("strings of any length and variety equal csv-parse's, as the pool fills and empties", async () => {
  const textOf = (id) => `${id.toString(36)}${["", "é", '""', " "][id % 7] ?? ""}`.padStart(id % 36, "x");
  const text = Array.from({ length: 60_000 }, (_, row) =>
    [row, row >> 2, row % 300].map((id) => `"${textOf(id)}"`).join(),
  ).join("\n");
  const { rows } = await read(
    text,
    { header: false, inferSchema: false, encoding: "utf-8" },
    { partitions: 1 },
  );
  const expected = parse(text);
  expect(rows).toHaveLength(expected.length);
  expect(rows.find((row, at) => row.join() !== expected[at].join())).toBeUndefined();
});

test("numbers are rounded as JavaScript rounds them, and integers not at all", async () => {
  const decimal = fc.stringMatching(/^-?(0|[1-9]\d{0,17})\.\d{1,25}$/, { size: "medium" });
  const double = fc.oneof(decimal, fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map(String));
  const pairs = fc.sample(fc.tuple(double, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)), {
    seed,
    numRuns: 20_000,
  });
  const { rows } = await read(pairs.map((pair) => pair.join(",")).join("\n"));
  expect(rows).toEqual(pairs.map(([text, integer]) => [Number(text), integer]));
});

/** A space before an opening quote keeps a row from the kernel, and one inside keeps the value from it. */
test("the kernel gives the types and values that the definitions give", async () => {
  const nearEdge = fc.tuple(
    fc.constantFrom(7n, 15n, 31n, 34n, 49n, 53n, 54n, 62n, 63n),
    fc.bigInt(-2n, 2n),
    fc.constantFrom(1n, -1n),
  );
  const families = [
    fc.stringMatching(/^-?\d{0,5}[.,]?\d{0,4}$/),
    fc.stringMatching(/^-?\d\.\d{1,4}[eE][-+]?\d{1,3}$/),
    nearEdge.map(([bits, step, sign]) => String(sign * (2n ** bits + step))),
    fc.stringMatching(/^(0001|1900|2000|2024)-[01]\d-[0-3][0189]$/),
    fc.stringMatching(/^2024-02-2[89][ T][0-2]\d:[056]9:[056]0(\.\d{0,8})?(Z| UTC|[-+][01][078]:[03]0)?$/),
    fc.stringMatching(/^[02]000-(00|02|12|13)-(00|01|28|30)[ T_](09|23|24):[056]9[:.][056]0$/),
    fc.constantFrom("true", "FALSE", "trUe", "falsy", "NA", ""),
  ];
  const values = fc
    .constantFrom(...families)
    .chain((family) => fc.array(family, { minLength: 1, maxLength: 4 }));
  const type = fc.constantFrom(
    undefined,
    undefined,
    "tinyint",
    "int",
    "bigint",
    "double",
    "decimal(6,2)",
    "date",
    "timestamp",
  );
  const path = tempFile("");
  const outcome = (fields, x) => {
    writeFileSync(path, `n;x\n${fields.map((field) => `1;${field}\n`).join("")}\n\n`);
    return readPath(path, { header: true, mode: "PERMISSIVE", types: x && { x } }).then(
      ({ types, rows, table }) => ({ types, rows, bad: table.info.badRows?.count }),
      ({ problem }) => problem.place,
    );
  };
  const property = fc.asyncProperty(values, type, async (texts, x) => {
    const slow = await outcome(
      texts.map((text) => text && ` " ${text}"`),
      x,
    );
    if (slow.types?.[1] === "string") slow.rows = slow.rows.map(([n, text]) => [n, text && text.slice(1)]);
    expect(await outcome(texts, x)).toEqual(slow);
  });
  await fc.assert(property, { seed, numRuns: 800 });
});
