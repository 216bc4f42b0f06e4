import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../../scripts/project.mjs";
import { PAGES, readPage } from "../../support/manual";

/** GitHub's anchor for each heading. */
function anchorsOf(path) {
  const headings = readPage(path).prose.match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function relativeLinksOf(path) {
  const outsideCode = readPage(path).prose.replace(/(`+).*?\1/g, "");
  return (outsideCode.match(/(?<=\]\()[^)]*/g) ?? []).filter((link) => !link.startsWith("https:"));
}

function resolves(link, from) {
  const [file, anchor] = link.split("#");
  const target = file ? join(dirname(from), file) : from;
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(PAGES)("every relative link and anchor of %s resolves", (page) => {
  const path = inProject(page);
  expect(relativeLinksOf(path).filter((link) => !resolves(link, path))).toEqual([]);
});

test("the README leads to every page", () => {
  expect(relativeLinksOf(inProject("README.md"))).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
