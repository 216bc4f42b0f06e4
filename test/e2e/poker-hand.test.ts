import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { hasSharedData, sharedData } from "../support/shared-data";
import { testInWindow, textOf } from "./window";

const FILES = [
  "experiments/knn.experiments.yaml",
  "data/poker/poker-hand-training-true.data",
  "data/poker/poker-hand-testing.first99999.data",
  "data/uci/nursery.data",
];
const CORRECT = { 3: "1,054", 5: "1,070", 7: "1,101" };

const test = testInWindow(() =>
  Object.fromEntries(FILES.map((name) => [name, readFileSync(sharedData("..", name))])),
);

test.skipIf(!hasSharedData)(
  "Poker Hand gives the right counts in both APIs at every partition count",
  async ({ editor }) => {
    await editor.showSideBar("Shufflescope");
    await editor.openFile("knn.experiments.yaml");
    await editor.clickLens("Run experiment", 0);
    for (const api of ["rdd", "dataframe"]) {
      for (const k of [3, 5, 7]) {
        for (const partitions of [4, 6, 8]) {
          const row = editor.treeRow(`api=${api}, k=${k}, partitions=${partitions}`);
          await textOf(row).toContain(`${CORRECT[k]} / 2,000 correct`);
        }
      }
    }
    await editor.runEnded();
    expect(await editor.panel.locator(".problem").count()).toBe(0);
  },
);

test.skipIf(!hasSharedData)("Nursery gives equal answers in both APIs", async ({ editor }) => {
  await editor.openFile("knn.experiments.yaml");
  await editor.clickLens("Run experiment", 1);
  await editor.panel.locator('.verdict[data-answers="equal"]').waitFor();
  await textOf(editor.panel.locator("h1")).toBe("nursery");
});
