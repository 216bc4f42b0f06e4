import { join } from "node:path";
import { expect, test } from "vitest";
import { runEntry, startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

/** Two classes far apart, with no header. The first feature is text, and one value of it is missing. */
const rows = (end = "") =>
  Array.from(
    { length: 40 },
    (_, i) => `${i === 9 ? "" : "a"},${(i % 2) * 1000 + i},${i % 2 ? "2025-03-04" : "2025-03-05"}${end}\n`,
  ).join("");

async function classify(folder, data) {
  const { agree, runs } = await runEntry({ inputs: { data }, grid: { api: ["rdd", "dataframe"] } }, folder);
  const { labels, accuracy } = runs[0].answer.result;
  return { agree, labels, accuracy };
}

async function withCopies(text) {
  const folder = tempFolder({ "t.csv": text });
  const frame = startSession().session.read.load(join(folder, "t.csv"), { header: false, inferDates: false });
  await frame.write.parquet(join(folder, "parquet"));
  await frame.write.json(join(folder, "json"));
  return folder;
}

test.each([
  ["CSV", { path: "t.csv", header: false }],
  ["CSV under a schema", { path: "t.csv", header: false, schema: "_c0 STRING, _c1 INT, _c2 STRING" }],
  ["JSON", "json"],
  ["Parquet", "parquet"],
])("the last column is the label, and text is a feature, in %s", async (_, data) => {
  expect(await classify(await withCopies(rows()), data)).toEqual({
    agree: true,
    labels: ["2025-03-04", "2025-03-05"],
    accuracy: 1,
  });
});

test("a last column of Parquet that holds only nulls is refused as the label", async () => {
  await expect(classify(await withCopies(rows(",")), "parquet")).rejects.toThrow(/label/);
});
