import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { points } from "./lab";
import { testInWindow, textOf } from "./window";

const test = testInWindow({ "points.csv": points(2000) });

test("a lab goes from the palette to its sentence, a rerun without the rule, and the evidence", async ({
  editor,
  folder,
}) => {
  await editor.command("Shufflescope: Run Lab: Projection");
  await editor.question("projection on points.csv");
  await editor.pick(/^\s*Run$/);
  const conclusion = editor.panel.locator(".conclusion");
  await textOf(conclusion).toContain("had the same physical plan");

  await conclusion.getByText("Rerun with ColumnPruning off").click();
  await textOf(conclusion).toMatch(/on Parquet, all columns read .* for the needed ones/);
  await editor.runEnded();

  await editor.command("Shufflescope: Export Evidence");
  await editor.question("Export Evidence");
  await editor.page.keyboard.press("Enter");
  await editor.pick("metrics_log.csv");
  const log = join(folder, "evidence", "metrics_log.csv");
  await expect.poll(() => existsSync(log) && readFileSync(log, "utf8").trim().split("\n").length).toBe(5);
});
