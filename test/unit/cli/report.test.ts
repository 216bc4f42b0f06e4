import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../../scripts/project.mjs";
import { runCli } from "../../support/cli";
import { tempFolder } from "../../support/temp-folder";

test("a report never takes the place of a data file, and is refused before anything runs", async () => {
  const folder = tempFolder({ "one.sql": "SELECT 1", "data.csv": "a\n1\n" });
  const { code, stderr } = await runCli(folder, "run", "one.sql", "--report", "data.csv");
  expect([code, stderr]).toEqual([1, "error: data.csv: The name of a report must end in .html.\n"]);
  expect(readFileSync(join(folder, "data.csv"), "utf8")).toBe("a\n1\n");
  expect(readdirSync(folder)).toEqual(["data.csv", "one.sql"]);
});

test("beside a report, standard output is still one JSON document", async () => {
  const folder = tempFolder({ "one.sql": "SELECT 1" });
  const { stdout } = await runCli(folder, "run", "one.sql", "--json", "--threads=1", "--report", "one.html");
  const [{ id }] = JSON.parse(stdout).experiments[0].runs;
  expect(readFileSync(join(folder, "one.html"), "utf8")).toContain(`id="events-${id}"`);
});

test("a report carries the licence of each library in it", async () => {
  const folder = tempFolder({ "one.sql": "SELECT 1" });
  await runCli(folder, "run", "one.sql", "--threads=1", "--report", "one.html");
  const page = readFileSync(join(folder, "one.html"), "utf8");
  const [, notices] = /<\/script>\n<!--(.*?)-->\n<\/body>/s.exec(page);
  const licences = ["d3-zoom/LICENSE", "elkjs/LICENSE.md", "@vscode/webview-ui-toolkit/LICENSE"];
  for (const licence of licences)
    expect(notices).toContain(readFileSync(inProject("node_modules", licence), "utf8").trim());
  expect(notices).toContain("https://github.com/kieler/elkjs");
  expect(notices).not.toContain("piscina");
});
