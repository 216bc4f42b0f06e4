import { countOf, describeLoss } from "../../src/runs/format";
import { describeProblem, type Problem } from "../../src/runs/problem";
import type { Run } from "../../src/runs/run";
import { h, type Markup } from "../dom/markup";
import { notice, type NoticeKind } from "../dom/notice";
import type { PageContext } from "../page-context";
import { SUMMARY_TAB } from "../view-state";

/** More would push the tabs out of sight. Summary has them all. */
const MOST_WARNINGS = 3;

/** The failures, lost executors and warnings of the experiment and its shown runs. Those that several report appear once. */
export function problemNotices(context: PageContext): Markup {
  const { state, runs, change } = context;
  const failures = distinct([state.problem, ...runs.map((run) => run?.problem)]);
  const warnings = warningNotices(
    runs.filter((run) => run !== undefined),
    context,
  );
  const rest = warnings.length - MOST_WARNINGS;
  const click = (): void => change({ tab: SUMMARY_TAB });
  return h(
    "div",
    {},
    failures.map((problem) => notice("problem", problem, context)),
    warnings.slice(0, MOST_WARNINGS),
    rest > 0 && h("button", { class: "link", on: { click } }, countOf(rest, "more warning")),
  );
}

export function warningNotices(runs: readonly Run[], context: PageContext): Markup[] {
  const notices = (kind: NoticeKind, problems: readonly Problem[]): Markup[] =>
    distinct(problems).map((problem) => notice(kind, problem, context));
  const losses = runs.flatMap((run) =>
    run.losses.map((loss) => ({ message: describeLoss(loss, run.executors.get(loss.executor)?.name) })),
  );
  return [
    ...notices("loss", losses),
    ...notices(
      "warning",
      runs.flatMap((run) => run.warnings),
    ),
  ];
}

function distinct(problems: readonly (Problem | undefined)[]): Problem[] {
  const present = problems.filter((problem) => problem !== undefined);
  return [...new Map(present.map((problem) => [describeProblem(problem), problem])).values()];
}
