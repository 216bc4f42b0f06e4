import { describeLoss } from "../../src/runs/format";
import { describeProblem, type Problem } from "../../src/runs/problem";
import { type Content, h, type Markup } from "../dom/markup";
import { notice, type NoticeKind } from "../dom/notice";
import type { PageContext } from "../page-context";

/** The failures, lost executors and warnings of the experiment and its shown runs. Those that several report appear once. */
export function problemNotices(context: PageContext): Markup {
  const { state, runs } = context;
  const notices = (kind: NoticeKind, problems: readonly (Problem | undefined)[]): Content =>
    distinct(problems).map((problem) => notice(kind, problem, context));
  const failures = [state.problem, ...runs.map((run) => run?.problem)];
  const warnings = runs.flatMap((run) => run?.warnings ?? []);
  const losses = runs.flatMap((run) => run?.losses ?? []).map((loss) => ({ message: describeLoss(loss) }));
  return h("div", {}, notices("problem", failures), notices("loss", losses), notices("warning", warnings));
}

function distinct(problems: readonly (Problem | undefined)[]): Problem[] {
  const present = problems.filter((problem) => problem !== undefined);
  return [...new Map(present.map((problem) => [describeProblem(problem), problem])).values()];
}
