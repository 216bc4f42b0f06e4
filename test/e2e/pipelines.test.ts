import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { testInWindow, textOf } from "./window";

const test = testInWindow({
  "data/foods.csv":
    "code,created_t,label,brands,nutriscore_grade\n01,0,Tea,Acme,a\n02,86400,,Acme,e\n03,5,Jam,,e\n",
});

test("a lab's form maps a column, and the run writes its tables and shows its steps", async ({
  editor,
  folder,
}) => {
  await editor.openFile("foods.csv");
  await editor.command("Shufflescope: Run Lab: Medallion pipeline");
  await editor.pick(/^columns/);
  await editor.question("foods.csv: columns");
  await editor.pick(/^product_name/);
  await editor.pick(/^label/);
  await textOf(editor.quickInput).toContain("columns: product_name=label");
  await editor.pick("Run");
  await editor.runEnded();
  await textOf(editor.panel.locator(".headline")).toContain("3 → 2 rows");
  await editor.openTab("Result");
  await textOf(editor.panel.locator(".result-tables")).toContain("gold_by_nutriscore");
  expect(existsSync(join(folder, ".shufflescope/tables/medallion_on_foods.csv/silver/_SUCCESS"))).toBe(true);
});
