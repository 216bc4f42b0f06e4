import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { MAX_COLUMNS, MAX_RECORD_UNITS } from "../../../src/formats/records/faults";
import { tempFile } from "../../support/temp-folder";
import { failureOf, read, readPath } from "./read-table";

test.each([
  ["a last line cut short", "a,b,c\n1,2,3\n4,5", /^3: Expected 3 fields .* found 2\.$/],
  [
    "a long row after a field of several lines",
    'a,b\n1,"x\n\ny"\n\n2,3,4\n',
    /^6: Expected 2 fields .* found 3/,
  ],
  ["a short first row", "1,2\n1,2,3\n4,5,6\n", /^2: Expected 2 fields/],
  ["a header that lacks a name", "a,b\n1,2,3\n4,5,6\n", /^2: Expected 2 fields/],
  ["rows of numbers of any length", "1 2 3\n4 5\n6 7 8 9\n", /^2: Expected 3 fields/],
  ["a quote left open", 'a,b\n1,x\n2,"y\n3,z\n', /^3: .*never closed.*end of the file/],
  ["a quote closed by the next one", 'a,b\n1,"x\n2,"y"\n', /^2: A quote opens on this line/],
  ["a quote left open in the header", 'a;"b\n1;2\n', /^1: .*never closed/],
  ["bytes that belie the mark", Buffer.from("\xef\xbb\xbfa,b\n1,\xe9\n", "latin1"), /^2: .*not valid UTF-8/],
  ["half a UTF-16 character", Buffer.of(0xff, 0xfe, 0x61, 0, 0x62), /middle of a utf-16le character/],
  ["an empty file", "", /no data/],
  ["blank lines only", "\n \n", /no data/],
])("%s is an error, however the survey is shared out", async (_, content, message) => {
  const path = tempFile(content);
  for (let rangeBytes = 1; rangeBytes <= content.length + 1; rangeBytes++) {
    expect(await failureOf(readPath(path, {}, { rangeBytes }))).toMatch(message);
  }
  await expect(readPath(path)).rejects.toMatchObject({ problem: { place: { file: path } } });
});

test.each([
  ["compressed twice", gzipSync(gzipSync("a,b\n1,2\n"))],
  ["Parquet", "PAR1\x15\x04\x15"],
  ["xlsx", "PK\x03\x04\x14\0"],
  ["JSON", '{"a":1,"b":2}\n{"a":3,"b":4}\n'],
  ["JSON", '\ufeff[\n  { "a": 1 }\n]'],
  ["JSON", "[1,2]\n[3,4]\n"],
  ["HTML", "<!DOCTYPE html>\n<p>Not found, sorry</p>"],
  ["binary", Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256))],
])("%s is refused by name", async (name, content) => {
  expect(await failureOf(read(content, { format: "csv" }))).toMatch(new RegExp(`This is .*${name}`));
});

test.each(["PAR1,PAR2\n1,2\n", "[id],[name]\n1,2\n", "PK,n\n1,2\n"])(
  "%j only looks like another format",
  async (content) => {
    expect((await read(content)).rows).toEqual([[1, 2]]);
  },
);

test.each([
  [{ encoding: "klingon" }, /"klingon" is not supported/],
  [{ encoding: "shift_jis", sep: "|" }, /also part of other characters/],
  [{ sep: '"' }, /cannot both be/],
])("the options %j are refused", async (options, message) => {
  expect(await failureOf(read("a,b\n1,2\n", options))).toMatch(message);
});

test("records and rows have a limit, and large ones below it are read", async () => {
  const long = "x\n".repeat(500_000);
  expect((await read(`n,s\n1,"${long}"\n2,y\n`)).rows).toEqual([
    [1, long],
    [2, "y"],
  ]);
  expect((await read(`${"1,".repeat(4999)}1\n`.repeat(2))).names).toHaveLength(5000);
  expect(await failureOf(read("1,".repeat(MAX_COLUMNS)))).toMatch(/^1: .*more fields than the limit/);
  const endless = `n,s\n${"1,a\n".repeat(300)}2,"${"x".repeat(2 * MAX_RECORD_UNITS)}`;
  expect(await failureOf(read(endless, {}, { rangeBytes: endless.length }))).toMatch(
    /^302: .*longer than the limit/,
  );
});

test.each([
  ["json", '{"a":1}\n{"a":"'],
  ["text", "a\n"],
  ["edges", "1 2\n"],
])("a record of %s that unpacks beyond the limit is refused in every mode", async (format, top) => {
  const megabyte = gzipSync("x".repeat(2 ** 20));
  const packed = Buffer.concat([gzipSync(top), ...Array(1000).fill(megabyte)]);
  expect(await failureOf(read(packed, { format, mode: "PERMISSIVE" }))).toMatch(
    /^2: .*longer than the limit/,
  );
});
