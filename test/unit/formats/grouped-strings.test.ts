import { expect, test } from "vitest";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

test("strings that the reader has numbered fall into the groups that counting gives", async () => {
  const spellings = [(id) => `k${id}`, (id) => `"k${id}"`, (id) => `é${id}`, () => "NA", () => ""];
  // So many keys fill the reader's pool several times.
  const cells = Array.from({ length: 200_000 }, (_, row) => spellings[row % 5]((row >> 3) + (row % 2) * 9));
  const expected = new Map();
  for (const cell of cells) {
    const key = cell === "NA" || cell === "" ? null : cell.replaceAll('"', "");
    expected.set(key, (expected.get(key) ?? 0n) + 1n);
  }
  const folder = tempFolder({ "t.csv": `n,k\n${cells.map((cell) => `1,${cell}\n`).join("")}` });
  const { session } = startSession({ folder, partitions: 1 });
  const rows = await session.read.csv("t.csv", { nullValue: "NA" }).groupBy("k").count().collect();
  expect(rows).toHaveLength(expected.size);
  expect(rows.find(({ k, count }) => BigInt(count) !== expected.get(k))).toBeUndefined();
});
