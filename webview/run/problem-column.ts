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
        { class: "prose" },
        problem.place && [placeLink(problem.place, context), ": "],
        foldedText(problem.message),
      ),
    value: ({ problem }) => problem?.message,
  };
}

/** A long text, such as Spark's message with its stack trace, shows its start and opens on request. */
export function foldedText(text: string): Content {
  const start = text.split("\n", 1)[0]!.slice(0, LONGEST_OPEN);
  if (start === text) return text;
  return h(
    "details",
    { class: "folded-text" },
    h("summary", {}, `${start}…`),
    h("pre", { tabindex: 0 }, text),
  );
}
