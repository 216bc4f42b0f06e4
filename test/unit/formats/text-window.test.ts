import fc from "fast-check";
import { expect, test } from "vitest";
import { TextWindow } from "../../../src/formats/text-window";

/** Line breaks, the bytes on both sides of them, and those that differ from them in the top bit alone. */
const BYTES = [0x0a, 0x0d, 0x00, 0x09, 0x0b, 0x0e, 0x8a, 0x8d, 0x80, 0xff, 0x61, 0x61, 0x61, 0x61];

test("from every position, a line ends at the next CR or LF, or else with the file", () => {
  const property = fc.property(fc.array(fc.constantFrom(...BYTES), { size: "medium" }), (bytes) => {
    const read = (target, offset) => Buffer.from(bytes).copy(target, 0, offset);
    const source = { path: "lines.txt", size: bytes.length, read };
    const window = new TextWindow(source, { name: "utf-8", width: 1 }, { start: 0, end: Infinity });
    window.slideTo(0);
    const ended = [...bytes, 0x0a];
    expect(ended.map((_, from) => window.lineEnd(from))).toEqual(
      ended.map((_, from) => ended.findIndex((byte, at) => at >= from && (byte === 0x0a || byte === 0x0d))),
    );
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
