import { expect } from "vitest";
import { testInWindow, textOf } from "./window";

/** The body starts on line 4. */
const script = (name, body, imports = "") => `import { experiment } from "shufflescope";${imports}

experiment("${name}", async (session) => {
${body}
});
`;

const SUMS = `  const pairs = session.parallelize([1, 2, 3, 4, 5, 6, 7, 8], 4).map((n) => [n % 2, n]);
  return pairs.reduceByKey((a, b) => a + b)
    .values().sum();`;

const test = testInWindow({
  ".vscode/settings.json": JSON.stringify({ "shufflescope.threads": 2, "shufflescope.memoryMb": 0.2 }),
  "spills.ts": script(
    "spills",
    `  const numbers = session.parallelize(Array(60_000).keys(), 2).map((n) => {
    if (n === 0 && TaskContext.get().attemptNumber() === 0) throw new Error("unlucky");
    return n;
  });
  return numbers.groupBy((n) => n % 5000).count();`,
    ' import { TaskContext } from "shufflescope";',
  ),
  "sums.ts": script("sums", SUMS),
  "factor.ts": "export const factor = 2",
  "prints.ts": script(
    "prints",
    `  console.log("from the driver");
  await session.parallelize([21], 1).foreach((n) => console.log("<b>got</b>", n * factor));`,
    ' import { factor } from "./factor";',
  ),
  "throws.js": script(
    "throws",
    "  const numbers = session.parallelize([1], 1);\n  return numbers.map((n) => n.a.b).collect();",
  ),
  "endless.ts": script("endless", '  console.log("looping");\n  for (;;);'),
  "typed.ts": script("typed", "  return session.parallelize([1]).map((n) => n.toUpperCase()).count();"),
});

async function expectSums(editor) {
  await editor.runEnded();
  await textOf(editor.panel.locator(".headline")).toBe("36");
}

test("a script runs from its CodeLens, and an operator leads back to its line", async ({ editor }) => {
  await editor.openFile("sums.ts");
  await editor.clickLens("Run experiment");
  await expectSums(editor);
  expect(await editor.lens("Compare RDD vs DataFrame").count()).toBe(0);
  await editor.panel.locator(".operator", { hasText: "reduceByKey" }).locator(".source-link").click();
  await textOf(editor.cursorPosition).toContain("Ln 5,");
});

test("an imported file is saved first, and what is printed comes into view", async ({ editor }) => {
  await editor.openFile("factor.ts");
  await editor.retypeLineEnd(1, "3");
  await editor.command("Shufflescope: Run Experiment…");
  await editor.pick("prints");
  await editor.runEnded();
  await textOf(editor.output).toMatch(/\[driver]\sfrom\sthe\sdriver/);
  await textOf(editor.output).toMatch(/\[stage\s0,\spartition\s0]\s<b>got<\/b>\s63/);
  await editor.panel.getByRole("tab", { name: "Log" }).click();
  await textOf(editor.panel.locator(".log code")).toBe("<b>got</b> 63");
});

test("a task's error leads to the user's line, and its attempts are listed", async ({ editor }) => {
  await editor.openFile("throws.js");
  await editor.clickLens("Run experiment");
  await editor.notification("throws.js:5").getByRole("button", { name: "Go to Line 5" }).click();
  await textOf(editor.cursorPosition).toContain("Ln 5,");
  await editor.panel.getByRole("button", { name: "Stage 0", exact: true }).click();
  await textOf(editor.panel.locator(".failures")).toContain("Cannot read properties of undefined");
});

test("a lost executor shows as recomputed tasks, and the answer holds", async ({ editor }) => {
  await editor.openFile("sums.ts");
  await editor.clickLens("Lose an executor");
  await editor.question("Lose an Executor");
  await editor.answer("0");
  await expectSums(editor);
  await textOf(editor.panel.locator(".loss")).toMatch(/Executor \d was lost/);
  await textOf(editor.panel.locator('[data-stage-id="0"] .recomputed-note text')).toMatch(/^\d recomputed$/);
});

test("a retry, and the spill that the memory setting forces, are marked on their stages", async ({
  editor,
}) => {
  await editor.openFile("spills.ts");
  await editor.clickLens("Run experiment");
  await editor.runEnded();
  await textOf(editor.panel.locator(".retry-note text")).toBe("1 retry");
  await textOf(editor.panel.locator(".spill-note text")).toContain("spilled to disk");
});

test("an endless loop on the driver is cancelled, and the next run works", async ({ editor }) => {
  await editor.openFile("endless.ts");
  await editor.clickLens("Run experiment");
  await textOf(editor.output).toContain("looping");
  await editor.cancelButton.click();
  await editor.cancelButton.waitFor({ state: "hidden" });
  await editor.runEnded("cancelled");
  await editor.openFile("sums.ts");
  await editor.clickLens("Run experiment");
  await expectSums(editor);
});

test("the editor types are added from the import's CodeLens, and find a misuse", async ({ editor }) => {
  await editor.openFile("typed.ts");
  await editor.clickLens("Add editor types");
  await editor.lens("Add editor types").waitFor({ state: "detached" });
  await editor.command("View: Focus Problems");
  await editor.problem("Property 'toUpperCase' does not exist on type 'number'").waitFor();
});
