import { readdirSync, readFileSync } from "node:fs";
import { inProject } from "../../scripts/project.mjs";

const FENCED = /^```(\w*)\n([^]*?)^```$/gm;

export const PAGES = [
  "README.md",
  ...readdirSync(inProject("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A Markdown file as its prose and its code blocks. Each block has the prose that leads up to it. */
export function readPage(path) {
  const text = readFileSync(path, "utf8").replaceAll("\r", "");
  const blocks = [...text.matchAll(FENCED)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    lead: text.slice(0, index).trimEnd().split("\n\n").at(-1),
  }));
  return { prose: text.replace(FENCED, ""), blocks };
}
