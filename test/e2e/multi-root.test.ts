import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { DATA, experiment } from "./lab";
import { testInWindow, textOf } from "./window";

const test = testInWindow(
  {
    "two.code-workspace": JSON.stringify({ folders: [{ path: "first" }, { path: "second" }] }),
    "first/notes.txt": "",
    "second/data/train.csv": DATA["data/train.csv"],
    "second/data/test.csv": DATA["data/test.csv"],
    "second/lab.experiments.yaml": experiment("lab"),
  },
  { open: (folder) => join(folder, "two.code-workspace") },
);

test("a run is stored in the folder of its experiment", async ({ editor, folder }) => {
  await editor.command("Shufflescope: Run Experiment");
  await editor.question("Run Experiment");
  await editor.pick("lab");
  await editor.runEnded();
  await editor.showSideBar("Shufflescope");
  await textOf(editor.treeRow(/^lab/)).toContain("second");
  const hasStore = (root) => existsSync(join(folder, root, ".shufflescope"));
  expect(["first", "second"].filter(hasStore)).toEqual(["second"]);
});
