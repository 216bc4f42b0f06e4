import { formatCount } from "../../src/runs/format";
import type { QueryInfo } from "../../src/runs/query";
import type { Run } from "../../src/runs/run";
import { type Content, h } from "../dom/markup";
import { type Option, switchRow } from "../dom/switch-row";
import type { PageContext } from "../page-context";
import { optimizerStepper } from "../plan/optimizer-stepper";
import { queryChooser, shownQuery } from "../plan/query-chooser";
import type { PlanViewName } from "../view-state";

export function planTab(run: Run, context: PageContext): Content {
  const { view, change } = context;
  const query = shownQuery(run, view);
  const rddNote =
    run.params.api === "rdd" &&
    h(
      "p",
      { class: "plan-bar" },
      "An RDD program has no query plan: it runs as written, and its steps are in the DAG.",
      query && " The plans below only read its inputs.",
    );
  if (!query)
    return (
      rddNote ||
      h("p", { class: "empty" }, `No query has been planned${run.status === "running" ? " yet" : ""}.`)
    );
  const views = viewsOf(run, query);
  const { id } = views.find((each) => each.id === view.planView) ?? views[0]!;
  return [
    rddNote,
    h(
      "div",
      { class: "plan-bar" },
      switchRow("Show the plan as", views, id, (planView) => change({ planView })),
      queryChooser(run, query, context),
    ),
    id === "graph" && context.planOf(run),
    id === "text" && h("pre", { key: String(query.id), class: "plan-text", tabindex: 0 }, query.plan),
    id === "steps" &&
      optimizerStepper(query, view.optimizerStep ?? 1, (optimizerStep) => change({ optimizerStep })),
  ];
}

/** Runs stored by earlier versions have no graph, and real Spark does not tell its optimizer's steps. */
function viewsOf({ origin }: Run, { nodes, steps }: QueryInfo): Option<PlanViewName>[] {
  const count = steps ? ` (${formatCount(Math.max(0, steps.length - 1))})` : "";
  const views: (Option<PlanViewName> | false)[] = [
    Boolean(nodes?.length) && {
      id: "graph",
      title: "Graph",
      hint: "The physical plan, with what each operator did.",
    },
    { id: "text", title: "Text", hint: "The physical plan, as Spark's explain prints it." },
    !origin && {
      id: "steps",
      title: `Optimizer steps${count}`,
      hint: "How rules rewrote the query, one at a time.",
    },
  ];
  return views.filter((view) => view !== false);
}
