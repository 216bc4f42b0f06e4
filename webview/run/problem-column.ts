import type { Problem } from "../../src/runs/problem";
import { type Content, h } from "../dom/markup";
import { placeLink } from "../dom/notice";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";

const LONGEST_OPEN = 160;

export function problemColumn<Row extends { readonly problem?: Problem }>(
  title: string,
  context: PageContext,
): Column<Row> {
  return {
    title,
    cell: ({ problem }) =>
      problem &&
      h(
        "div",
        { class: "prose cause" },
        problem.place && [placeLink(problem.place, context), ": "],
        foldedText(problem.message),
      ),
    value: ({ problem }) => problem?.message,
  };
}

/** A long text, such as Spark's message with its stack trace, shows its gist and opens on request. */
export function foldedText(text: string): Content {
  const gist = gistOf(text).slice(0, LONGEST_OPEN);
  if (gist === text) return text;
  return h(
    "details",
    { class: "folded-text" },
    h("summary", { title: gist }, `${gist}…`),
    h("pre", { tabindex: 0 }, text),
  );
}

/** The first line, but of a Python traceback the error, which follows its indented frames. */
function gistOf(text: string): string {
  const [first = "", ...rest] = text.split(/\r?\n/);
  return (
    (first.endsWith("Traceback (most recent call last):") && rest.find((line) => /^\S/.test(line))) || first
  );
}
