import { expect } from "vitest";
import { DATA, experiment, points } from "./lab";
import { testInWindow, textOf } from "./window";

const test = testInWindow({
  ...DATA,
  "data/ragged.csv": `${points(20)}1,2\n3,4,near\n`,
  "data/large.csv": points(150_000),
  "quick.experiments.yaml": experiment("quick"),
  "zero.experiments.yaml": experiment("zero", { k: 0 }),
  "ragged.experiments.yaml": experiment("ragged", { train: "data/ragged.csv" }),
  "missing.experiments.yaml": experiment("missing", { train: "data/absent.csv" }),
  // Minutes of work, so that it is still running whenever the test gets to it.
  "long.experiments.yaml": experiment("long", {
    train: "data/large.csv",
    test: "data/large.csv",
    more: "grid: { api: [dataframe] }",
  }),
});

async function startLongRun(editor) {
  await editor.openFile("long.experiments.yaml");
  await editor.clickLens("Run experiment");
  await editor.panel.locator('.stage[data-status="running"]', { hasText: "Join" }).waitFor();
}

async function expectNextRunToWork(editor) {
  await editor.openFile("quick.experiments.yaml");
  await editor.clickLens("Run experiment");
  await textOf(editor.panel.locator(".headline")).toContain("50 / 50 correct");
  await editor.runEnded();
}

test("a bad parameter is shown with its cause and place, and marked until the next edit", async ({
  editor,
}) => {
  await editor.openFile("zero.experiments.yaml");
  await editor.clickLens("Run experiment");
  const message = editor.notification("zero.experiments.yaml:8");
  await textOf(message.locator(".notification-list-item-message")).toMatch(
    /^zero\.experiments\.yaml:8:\d+: .*\bk\b.*at least 1/,
  );
  await message.getByRole("button", { name: "Go to Line 8" }).click();
  await textOf(editor.cursorPosition).toContain("Ln 8,");
  await editor.squiggles.waitFor();

  await editor.retypeLineEnd(8, "3");
  await editor.squiggles.waitFor({ state: "detached" });
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  await textOf(editor.panel.locator(".headline")).toContain("50 / 50 correct");
});

test("a ragged row is shown with its cause and place, which the button opens", async ({ editor }) => {
  await editor.openFile("ragged.experiments.yaml");
  await editor.clickLens("Run experiment");
  await textOf(editor.panel.locator(".problem")).toMatch(/ragged\.csv:22.*Expected 3 fields.*found 2/);
  const message = editor.notification("ragged.csv:22");
  await textOf(message.locator(".notification-list-item-message")).toMatch(
    /^data.ragged\.csv:22.*Expected 3 fields.*found 2/,
  );
  await message.getByRole("button", { name: "Go to Line 22" }).click();
  await textOf(editor.activeTab).toContain("ragged.csv");
  await textOf(editor.cursorPosition).toContain("Ln 22,");
  await editor.squiggles.waitFor();
});

test("a missing file is named at the line that asks for it", async ({ editor, folder }) => {
  await editor.openFile("missing.experiments.yaml");
  await editor.clickLens("Run experiment");
  const message = textOf(editor.notification("missing.experiments.yaml:5"));
  await message.toContain("absent.csv");
  await message.not.toContain(folder);
});

test("Cancel in the panel stops a long run, and the next one works", async ({ editor }) => {
  await startLongRun(editor);
  await editor.cancelButton.click();
  await editor.runEnded("cancelled");
  await expectNextRunToWork(editor);
});

test("Cancel in the progress notification stops a long run", async ({ editor }) => {
  await startLongRun(editor);
  await editor.notification("long").getByRole("button", { name: "Cancel" }).click();
  await editor.runEnded("cancelled");
  await expect.poll(() => editor.notifications.count()).toBe(0);
});

test("a killed driver fails its run, which is stored, and the next one works", async ({ editor }) => {
  await startLongRun(editor);
  const drivers = editor.driverProcessIds();
  expect(drivers).toHaveLength(1);
  process.kill(drivers[0], "SIGKILL");
  await editor.runEnded("failed");
  await textOf(editor.panel.locator(".problem")).toContain("The driver process stopped");
  await editor.notification("The driver process stopped").waitFor();
  await editor.showSideBar("Shufflescope");
  await editor.treeRow(/failed: The driver process stopped/).waitFor();
  await expectNextRunToWork(editor);
});
