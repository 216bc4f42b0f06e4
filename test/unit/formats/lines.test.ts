import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readLines, splitLines } from "../../../src/formats";
import { tempFile } from "../../support/temp-folder";

function read(files, partitions, encoding) {
  const counters = { filesRead: 0, inputBytes: 0, inputRecords: 0 };
  const warnings = [];
  const parts = splitLines(files, partitions, encoding);
  const lines = parts
    .flat()
    .flatMap((range) => [...readLines(range, counters, ({ message }) => warnings.push(message))]);
  return { parts, lines, counters, warnings };
}

const linesOf = (text) => (text === "" ? [] : text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/));

test("lines are whole wherever the cuts fall, in any Unicode encoding", () => {
  const text = fc
    .array(fc.constantFrom("a", "bc", "é", "😀", "\u0a0d", "\n", "\r", "\r\n"), { maxLength: 30 })
    .map((bits) => bits.join(""));
  const encode = {
    plain: (content) => Buffer.from(content),
    marked: (content) => Buffer.from(`\ufeff${content}`),
    little: (content) => Buffer.from(`\ufeff${content}`, "utf16le"),
    big: (content) => Buffer.from(`\ufeff${content}`, "utf16le").swap16(),
  };
  fc.assert(
    fc.property(
      fc.array(text, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(...Object.keys(encode)),
      fc.integer({ min: 1, max: 70 }),
      (texts, form, partitions) => {
        const { parts, lines } = read(
          texts.map((content) => tempFile(encode[form](content))),
          partitions,
        );
        expect([parts.length, lines]).toEqual([partitions, texts.flatMap(linesOf)]);
      },
    ),
    { seed: 6, numRuns: 400 },
  );
});

test("a CRLF across two reads is one break, a long line is whole, and each byte is read once", () => {
  const text = `${"a".repeat(65_535)}\r\n${"b".repeat(300_000)}\r\n${"c\r\n".repeat(50_000)}`;
  for (const partitions of [1, 7]) {
    const { lines, counters } = read([tempFile(text)], partitions);
    expect(lines).toEqual(linesOf(text));
    expect(counters).toEqual({ filesRead: 1, inputBytes: text.length, inputRecords: 50_002 });
  }
});

test("a code page is read as given, or else guessed with a warning", () => {
  const file = tempFile(Buffer.from("caf\xe9\n", "latin1"));
  expect(read([file], 1)).toMatchObject({
    lines: ["café"],
    warnings: [expect.stringContaining("windows-1252")],
  });
  expect(read([file], 1, "windows-1251")).toMatchObject({ lines: ["cafй"], warnings: [] });
});

test("a compressed file is one range, and counts its bytes as they are on disk", () => {
  const packed = gzipSync("a\nb\n".repeat(50_000));
  const { parts, lines, counters } = read([tempFile(packed)], 3);
  expect([parts.flat().length, lines.slice(-2)]).toEqual([1, ["a", "b"]]);
  expect(counters).toEqual({ filesRead: 1, inputBytes: packed.length, inputRecords: 100_000 });
});
