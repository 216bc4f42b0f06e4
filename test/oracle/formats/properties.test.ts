import { writeFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { classifyPlainNumber, classifyText } from "../../../src/formats/csv/value-kinds";
import { ShufflescopeError } from "../../../src/runs/problem";
import { tempFile } from "../../support/temp-folder";
import { read, readPath } from "../../unit/formats/read-table";

const seed = 20_240_229;

const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;"\\\n\r\té😀'), maxLength: 5 });
const csvFile = fc
  .record({
    rows: fc
      .integer({ min: 1, max: 3 })
      .chain((width) =>
        fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 6 }),
      ),
    sep: fc.constantFrom(",", ";", "\t"),
    escape: fc.constantFrom('"', "\\"),
    lineBreak: fc.constantFrom("\n", "\r\n", "\r"),
    endsWithBreak: fc.boolean(),
    encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
  })
  .map(({ rows, sep, escape, lineBreak, endsWithBreak, encoding }) => {
    const escaped = (text) =>
      [...text].map((char) => (char === '"' || char === escape ? escape + char : char)).join("");
    const field = (text) => (/^[ab1é😀\\]+$/u.test(text) ? text : `"${escaped(text)}"`);
    const text =
      rows.map((row) => row.map(field).join(sep)).join(lineBreak) + (endsWithBreak ? lineBreak : "");
    const types = Object.fromEntries(rows[0].map((_, column) => [`_c${column}`, "string"]));
    return {
      text,
      bytes: iconv.encode(text, encoding, { addBOM: encoding !== "utf-8" }),
      options: { sep, escape, header: false, skipRows: 0, types },
      expected: parse(text, { delimiter: sep, escape, record_delimiter: lineBreak }).map((row) =>
        row.map((value) => value || null),
      ),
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

test("a record survives the end of a 64 KiB chunk at each of its bytes", async () => {
  const tail = '"é""\r\n", x\r\n"",y\r\n';
  for (let inFirstChunk = 0; inFirstChunk <= Buffer.byteLength(tail); inFirstChunk++) {
    const text = `a,${"b".repeat(65_536 - 4 - inFirstChunk)}\r\n${tail}`;
    const { rows } = await read(text, { header: false }, { partitions: 1 });
    expect(rows).toEqual(parse(text, { trim: true }).map((row) => row.map((value) => value || null)));
  }
});

test("mutated input gives the same table or the same plain error at any range size", async () => {
  const path = tempFile("");
  const original = '# note\nid,text,price\n1,"a, ""b""",1.5\n2,"two\nlines",NA\r\n3,é,"1,234.5"\n4,,1e3\n';
  const byte = fc.oneof(fc.constantFrom(...Buffer.from('",;\t\n\r\\#. 0-')), fc.nat(255));
  const edit = fc.tuple(fc.nat(original.length), fc.nat(12), fc.array(byte, { maxLength: 3 }));
  const outcome = (rangeBytes) =>
    readPath(path, {}, { rangeBytes }).then(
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
    async (edits, rangeBytes) => {
      const bytes = [...Buffer.from(original)];
      for (const [at, removed, added] of edits) bytes.splice(at, removed, ...added);
      writeFileSync(path, Buffer.from(bytes));
      expect(await outcome(rangeBytes)).toEqual(await outcome(undefined));
    },
  );
  await fc.assert(property, { seed, numRuns: 1000 });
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

test("the short cut from bytes classifies as the definition does", () => {
  const nearEdge = fc.tuple(fc.constantFrom(31n, 53n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n));
  const numeral = fc.oneof(
    fc.stringMatching(/^-?\d{0,5}[.,]?\d{0,4}$/),
    nearEdge.map(([bits, step, sign]) => String(sign * (2n ** bits + step))),
  );
  const property = fc.property(numeral, (text) => {
    expect([0, classifyText(text)]).toContain(classifyPlainNumber(Buffer.from(text), 0, text.length));
  });
  fc.assert(property, { seed, numRuns: 5000 });
});
