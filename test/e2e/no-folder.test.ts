import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { DATA, experiment } from "./lab";
import { testInWindow } from "./window";

const test = testInWindow(
  { ...DATA, "lone.experiments.yaml": experiment("lone") },
  { open: () => undefined },
);

test("a window with no folder runs a file, and stores nothing beside it", async ({ editor, folder }) => {
  await editor.openFile(join(folder, "lone.experiments.yaml"));
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  await editor.showSideBar("Shufflescope");
  await editor.treeRow("50 / 50 correct").waitFor();
  expect(readdirSync(folder).sort()).toEqual(["data", "lone.experiments.yaml"]);
});
