/** The decoders against the library's encoders. */
import fc from "fast-check";
import { ByteWriter } from "hyparquet-writer";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { writePlain } from "hyparquet-writer/src/plain.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { expect, test } from "vitest";
import { decompress } from "../../../src/formats/parquet/codecs";
import { plainTexts } from "../../../src/formats/parquet/plain-texts";
import { Runs } from "../../../src/formats/parquet/runs";

const SEEDED = { seed: 1, numRuns: 200 };
const step = fc.integer({ min: 1, max: 100 });

function written(write) {
  const writer = new ByteWriter();
  write(writer);
  return writer.getBytes().slice();
}

function inSteps(next, total, size) {
  const all = [];
  while (all.length < total) all.push(...next(Math.min(size, total - all.length)));
  return all;
}

test("runs of any width give their values, however many are asked for at a time", () => {
  const runs = fc.array(fc.tuple(fc.nat(), fc.constantFrom(1, 1, 1, 2, 20)), { size: "medium" });
  const property = fc.property(fc.integer({ min: 0, max: 24 }), runs, step, (width, runs, size) => {
    const values = runs.flatMap(([value, count]) => Array(count).fill(value % 2 ** width));
    const bytes = written((writer) => writeRleBitPackedHybrid(writer, values, width));
    const decoder = new Runs(bytes, width, values.length);
    expect(inSteps((count) => decoder.next(new Int32Array(count)), values.length, size)).toEqual(values);
  });
  fc.assert(property, SEEDED);
});

test.each([
  ["packed values", [0b11, 0xff, 0xff]],
  ["a repeated value", [8 << 1, 0xff]],
])("a run that lacks a byte of %s is refused", (_, bytes) => {
  expect(() => new Runs(Uint8Array.from(bytes), 9, 8).next(new Int32Array(8))).toThrow("a run is cut short");
});

test("plain texts of any length and script come back", () => {
  const text = fc.oneof(
    fc.string(),
    fc.string({ unit: "binary" }),
    fc.string({ maxLength: 600, size: "max" }),
  );
  const property = fc.property(fc.array(text, { maxLength: 30, size: "max" }), step, (texts, size) => {
    const bytes = written((writer) => writePlain(writer, texts, "BYTE_ARRAY"));
    expect(inSteps(plainTexts(bytes, texts.length), texts.length, size)).toEqual(texts);
  });
  fc.assert(property, { ...SEEDED, numRuns: 50 });
});

test("Snappy gives back literals and copies of every length, overlapping or not", () => {
  const pieces = fc.array(fc.tuple(fc.uint8Array({ maxLength: 90, size: "max" }), fc.nat(20)), {
    minLength: 1,
  });
  const property = fc.property(pieces, (pieces) => {
    const bytes = Buffer.concat([
      Buffer.of(1),
      ...pieces.flatMap(([piece, count]) => Array(count).fill(piece)),
    ]);
    expect(bytes.equals(decompress(snappyCompress(bytes), bytes.length, "SNAPPY"))).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test("Snappy takes a copy whose distance has four bytes", () => {
  expect([...decompress(Uint8Array.of(5, 1 << 2, 7, 8, (2 << 2) | 3, 2, 0, 0, 0), 5, "SNAPPY")]).toEqual([
    7, 8, 7, 8, 7,
  ]);
});

test.each([
  ["a copy from before the start", [5, 0, 7, 1, 2]],
  ["a copy from no distance", [5, 0, 7, 1, 0]],
  ["a literal beyond the input", [5, 4 << 2, 7]],
  ["a literal of 4 GiB", [5, 63 << 2, 255, 255, 255, 255, 7]],
  ["too few bytes", [5, 0, 7]],
  ["too many bytes", [5, 0, 7, (1 << 2) | 1, 1]],
])("Snappy refuses %s", (_, bytes) => {
  expect(() => decompress(Uint8Array.from(bytes), 5, "SNAPPY")).toThrow("a page cannot be decompressed");
});
