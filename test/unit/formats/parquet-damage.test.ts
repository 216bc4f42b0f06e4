import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openTable, readTable } from "../../../src/formats";
import { ShufflescopeError } from "../../../src/runs/problem";
import { inThisThread } from "../../oracle/interop/neutral";
import { seededRandom } from "../../support/random";
import { tempFile } from "../../support/temp-folder";

const fixture = (name) =>
  readFileSync(join(import.meta.dirname, `../../oracle/interop/recorded/pyarrow-${name}.parquet`));
const read = async (path) => [...readTable(await openTable(path, {}, inThisThread))];
const whole = fixture("checksums");
const changed = (change) => {
  const bytes = Buffer.from(whole);
  change(bytes);
  return bytes;
};

test.each([
  ["cut short", whole.subarray(0, -100), /not a whole Parquet file.*cut short/],
  ["only the magic", whole.subarray(0, 4), /not a whole Parquet file/],
  ["encrypted", changed((bytes) => bytes.write("PARE", bytes.length - 4)), /Encrypted Parquet files are not/],
  [
    "with too long a footer",
    changed((bytes) => bytes.writeUInt32LE(2 ** 31, bytes.length - 8)),
    /damaged in its footer/,
  ],
  [
    "with a piece missing",
    Buffer.concat([whole.subarray(0, 100), whole.subarray(900)]),
    /damaged in its footer: a column lies outside/,
  ],
  [
    "with a wrong value",
    changed((bytes) => bytes.write("X", bytes.indexOf("lines"))),
    /damaged in the column "text": a page fails its checksum/,
  ],
])("a file that is %s is refused by name", async (_, bytes, message) => {
  const file = tempFile(bytes, "t.parquet");
  await expect(read(file)).rejects.toMatchObject({
    problem: { message: expect.stringMatching(message), place: { file } },
  });
});

test.each(["snappy", "zstd-v2", "lz4-small-pages", "checksums"])(
  "changed bytes in the %s file give rows or an error that names the file, and never a hang",
  async (name) => {
    const [original, random] = [fixture(name), seededRandom(name.length)];
    const below = (count) => Math.floor(random() * count);
    const file = tempFile("", "t.parquet");
    let refusals = 0;
    for (let round = 0; round < Number(process.env.MUTATIONS ?? 60); round++) {
      const bytes = Buffer.from(original);
      for (let changes = 1 + below(6); changes > 0; changes--)
        bytes[4 + below(bytes.length - 8)] = [0, 0x7f, 0xff, below(256)][below(4)];
      writeFileSync(file, bytes);
      const outcome = await read(file).catch((error) => error);
      if (Array.isArray(outcome)) continue;
      refusals++;
      expect(outcome, `round ${round}`).toBeInstanceOf(ShufflescopeError);
      expect(outcome.problem.place).toEqual({ file });
    }
    expect(refusals).toBeGreaterThan(10);
  },
);
