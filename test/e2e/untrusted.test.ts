import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { DATA, experiment, RDD_ONLY } from "./lab";
import { testInWindow, textOf } from "./window";

const test = testInWindow(
  {
    ...DATA,
    "quick.experiments.yaml": experiment("quick", { more: RDD_ONLY }),
    "count.sql": "SELECT count(*) AS n FROM csv.`data/test.csv`;\n",
    "marks.js": `const { experiment } = require("shufflescope");
require("node:fs").writeFileSync(__dirname + "/loaded", "");
experiment("marks", () => 1);
`,
  },
  { trusted: false },
);

test("an untrusted workspace runs built-in algorithms, and refuses a script unread", async ({
  editor,
  folder,
}) => {
  await editor.openFile("quick.experiments.yaml");
  await editor.clickLens("Run experiment");
  await textOf(editor.panel.locator(".headline")).toContain("50 / 50 correct");
  await editor.runEnded();

  await editor.openFile("marks.js");
  await editor.clickLens("Run experiment");
  const refusal = editor.notification("Scripts run only in a trusted workspace");
  await refusal.getByRole("button", { name: "Manage Workspace Trust" }).click();
  await editor.trustEditor.waitFor();
  expect(existsSync(join(folder, "loaded"))).toBe(false);
});

test("an untrusted workspace runs SQL on request", async ({ editor }) => {
  await editor.openFile("count.sql");
  await editor.clickLens("Run");
  await textOf(editor.panel.locator(".headline")).toBe("n = 50");
});
