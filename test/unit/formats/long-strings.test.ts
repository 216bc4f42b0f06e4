import fc from "fast-check";
import { expect, test } from "vitest";
import { cellAt } from "../../../src/columnar/vector";
import { openTable, readTable } from "../../../src/formats";
import { inThisThread } from "../../oracle/interop/neutral";
import { tempFile } from "../../support/temp-folder";

test("CSV texts of every length come back, wherever a quote or an accent stands in them", async () => {
  const letters = fc.stringMatching(/^[a-z ,]{0,160}$/, { size: "max" });
  const text = fc
    .tuple(letters, fc.constantFrom("", "", "", '"', "é"), letters)
    .map((parts) => `x${parts.join("")}`);
  const texts = fc.sample(text, { seed: 1, numRuns: 1500 });
  const lines = texts.map((text, row) => `${row},"${text.replaceAll('"', '""')}"\n`);
  const table = await openTable(tempFile(`id,text\n${lines.join("")}`, "t.csv"), {}, inThisThread);
  const read = [...readTable(table)].flatMap(({ length, columns }) =>
    Array.from({ length }, (_, row) => cellAt(columns[1], row)),
  );
  expect(read).toEqual(texts);
});
