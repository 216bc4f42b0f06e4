import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { failureOf, read } from "./read-table";

const TOP = `n,s\n${"1,abc\n".repeat(40_000)}`;
/** Two files joined end to end. The bzip2 is Python's, with the first of them in three blocks. */
const PACKED = {
  gzip: Buffer.concat([gzipSync(TOP), gzipSync("2,z\n")]),
  bzip2: Buffer.from(
    "QlpoMTFBWSZTWQvxA+kAw0XZgAAQAAQgADgBCAAgAFCGBAUqhmU3FIQOVIQN5UhA7UhAypCBtSEDPvzFBWSZTWU27sgQAIIvZAAAQAAQgADgAIABQYAFKjTTakIHcFCBgoQO1IQPVIQNqQgfMUFZJlNZobdejQAnGlkAABAABCAAOAAgAFBgAUqNNNRBLIQS6iCWQgl5EEtRBL4u5IpwoSAqCGpCQlpoOTFBWSZTWd8q7TkAAAFYgAAQAAQQAAAQIAAhmmgzTRc8XckU4UJDfKu05A==",
    "base64",
  ),
};

describe.each(Object.entries(PACKED))("%s", (name, packed) => {
  test("is read to the end of its last member, by one task", async () => {
    const { rows, counters } = await read(packed, {}, { partitions: 3, rangeBytes: 10 });
    expect([rows[0], rows.at(-1)]).toEqual([
      [1, "abc"],
      [2, "z"],
    ]);
    expect(counters).toEqual({ filesRead: 1, inputBytes: packed.length, inputRecords: 40_001 });
  });

  test("stops at a limit", async () => {
    expect((await read(packed, { limit: 2 })).rows).toHaveLength(2);
  });

  test("cut short or damaged is an error in every mode", async () => {
    const options = { mode: "PERMISSIVE" };
    expect(await failureOf(read(packed.subarray(0, -3), options))).toMatch(`This ${name} file is cut short`);
    expect(await failureOf(read(packed.with(-2, ~packed.at(-2)), options))).toMatch(
      `This ${name} file is damaged`,
    );
  });

  test("with any one byte changed, gives its rows or a plain error", async () => {
    const small = name === "gzip" ? gzipSync("2,z\n") : packed.subarray(packed.lastIndexOf("BZh"));
    // The first ten bytes tell that it is compressed.
    for (let at = 10; at < small.length; at++) {
      for (const bits of [0x01, 0xff]) {
        const outcome = await read(small.with(at, small[at] ^ bits)).then(
          ({ rows }) => rows.join(),
          ({ problem }) => problem.message,
        );
        expect(outcome).toMatch(new RegExp(`^2,z$|^This ${name} file is (damaged|cut short)`));
      }
    }
  });
});

test("the format of a compressed file is told from what it holds", async () => {
  expect((await read(gzipSync('[{"a":1},\n{"a":2}]'))).rows).toEqual([[1n], [2n]]);
});
