import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExperiments } from "../../../dist/index.js";
import { inProject } from "../../../scripts/project.mjs";
import { runCli } from "../../support/cli";
import { PAGES, readPage } from "../../support/manual";
import { tempFolder } from "../../support/temp-folder";

const ENDINGS = { ts: "ts", sql: "sql", yaml: "experiments.yaml" };
/** These hold code that is not for the sample: a maintainer's, or one that needs a cluster. */
const OTHER_PAGES = ["docs/architecture.md", "docs/performance.md", "docs/real-spark.md"];

/** Each has the file name that the manual tells the reader to save it under, if it gives one. */
const EXAMPLES = PAGES.filter((page) => !OTHER_PAGES.includes(page))
  .flatMap((page) => readPage(inProject(page)).blocks.map((block) => ({ page, ...block })))
  .filter(({ language }) => language in ENDINGS)
  .map(({ page, language, code, lead }, index) => ({
    page,
    code,
    name: /Save this\sas\s`(.*?)`/.exec(lead)?.[1] ?? `example-${index}.${ENDINGS[language]}`,
    needsEntry: code.includes("{ inputs, params }"),
  }));

test("the manual's scripts, queries and experiment files run in the sample", async () => {
  const folder = tempFolder();
  await runCli(folder, "sample", ".");
  for (const { name, code } of EXAMPLES) writeFileSync(join(folder, name), code);

  expect(EXAMPLES.length).toBeGreaterThan(10);
  for (const { page, name } of EXAMPLES.filter(({ needsEntry }) => !needsEntry)) {
    const { experiments } = await runExperiments(join(folder, name), { threads: 1 });
    const where = `${name} of ${page}`;
    expect(experiments, where).not.toEqual([]);
    for (const { agree, runs } of experiments) {
      expect(agree, where).toBe(true);
      expect(
        runs.flatMap((run) => run.warnings),
        where,
      ).toEqual([]);
    }
  }
});
