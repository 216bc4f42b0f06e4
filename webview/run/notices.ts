import { describeLoss } from "../../src/runs/format";
import { describeProblem, type Place, type Problem } from "../../src/runs/problem";
import { icon } from "../dom/icons";
import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { placeLabel } from "./wording";

/** The failures, lost executors and warnings of the experiment and its shown runs. Those that several report appear once. */
export function problemNotices(context: PageContext): Markup {
  const { state, runs } = context;
  const notices = (
    kind: "problem" | "loss" | "warning",
    problems: readonly (Problem | undefined)[],
  ): Content =>
    distinct(problems).map(({ message, place }) =>
      h(
        "div",
        { class: `notice ${kind}`, role: kind === "problem" && "alert" },
        icon(kind === "problem" ? "failed" : "warning"),
        h("p", {}, place && [placeLink(place, context), ": "], message),
      ),
    );
  const failures = [state.problem, ...runs.map((run) => run?.problem)];
  const warnings = runs.flatMap((run) => run?.warnings ?? []);
  const losses = runs.flatMap((run) => run?.losses ?? []).map((loss) => ({ message: describeLoss(loss) }));
  return h("div", {}, notices("problem", failures), notices("loss", losses), notices("warning", warnings));
}

/** Opens a place in the editor. It reads `file:line:column`, with the folders left to the tooltip. */
export function placeLink(place: Place, { post }: PageContext): Markup {
  return h(
    "button",
    { class: "link", title: place.file, on: { click: () => post({ type: "open", place }) } },
    placeLabel(place),
  );
}

function distinct(problems: readonly (Problem | undefined)[]): Problem[] {
  const present = problems.filter((problem) => problem !== undefined);
  return [...new Map(present.map((problem) => [describeProblem(problem), problem])).values()];
}
