import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { inProject } from "../../../scripts/project.mjs";
import { startSession } from "../../support/engine";
import { readPage } from "../../support/manual";
import { tempFolder } from "../../support/temp-folder";

const { prose, blocks } = readPage(inProject("docs/architecture.md"));
const paths = prose.match(/(?<=`)[a-z]+(?:\/[a-z\d-]+)+(?:\.\w+)?(?=`)/g);

test("every path that the architecture names exists", () => {
  expect(paths.filter((path) => !existsSync(inProject(path)) && !existsSync(inProject("src", path)))).toEqual(
    [],
  );
});

test("the architecture names every folder of src", () => {
  expect(paths).toEqual(expect.arrayContaining(readdirSync(inProject("src")).map((name) => `src/${name}`)));
});

test("the plans that the architecture shows are those of its query", async () => {
  const folder = tempFolder({ "sales.csv": "shop,item,price\na,x,12\nb,y,5\n" });
  const { session } = startSession({ folder, partitions: 2 });
  const query = blocks.find(({ language }) => language === "sql").code;
  const [{ plan }] = await session.sql(`EXPLAIN EXTENDED ${query}`).collect();
  const shown = [...prose.matchAll(/^ {3}```text\n([^]*?)…?\n {3}```/gm)];
  expect(shown).toHaveLength(3);
  for (const [, text] of shown) expect(plan).toContain(text.replace(/^ {3}/gm, ""));
});
