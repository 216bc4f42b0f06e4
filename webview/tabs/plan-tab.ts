import type { PlanStep, QueryInfo } from "../../src/runs/query";
import { countOf } from "../../src/runs/format";
import { type PlanChange, planChanges } from "../../src/runs/plan-changes";
import type { Run } from "../../src/runs/run";
import { type Content, h, type Markup } from "../dom/markup";
import { planLinesView } from "../dom/plan-lines";
import "./plan-tab.css";

/** A live run is drawn on every frame, and its plans are compared only once. */
const changesOf = new WeakMap<readonly PlanStep[], PlanChange[]>();

export function planTab({ params, queries, status }: Run): Content {
  const plans = queries.map((query) => queryPlan(query, queries.length === 1));
  if (params.api === "rdd") {
    const note = "An RDD program has no query plan: it runs as written, and its steps are under Stages.";
    return [h("p", {}, note, plans.length > 0 && " The plans below only read its inputs."), plans];
  }
  if (plans.length > 0) return plans;
  return h("p", { class: "empty" }, `No query has been planned${status === "running" ? " yet" : ""}.`);
}

function queryPlan({ id, phase, plan, rules, steps }: QueryInfo, isAlone: boolean): Markup {
  const changed =
    rules.length > 0
      ? `Optimizer rules that changed it: ${rules.join(", ")}.`
      : "No optimizer rule changed it.";
  return h(
    "section",
    {},
    h(
      "h3",
      {},
      isAlone ? "Physical plan" : `Query ${id}`,
      phase !== undefined && h("span", { class: "muted" }, ` · ${phase}`),
    ),
    h("pre", { tabindex: 0 }, plan),
    steps && steps.length > 1 ? optimizerSteps(steps, isAlone) : h("p", { class: "note" }, changed),
  );
}

function optimizerSteps(steps: readonly PlanStep[], open: boolean): Markup {
  const changes = changesOf.get(steps) ?? changesOf.set(steps, planChanges(steps)).get(steps)!;
  const wholePlan = (title: string, plan: string | undefined): Content =>
    plan !== undefined && [h("h4", {}, title), h("pre", { tabindex: 0 }, plan)];
  return h(
    "details",
    { class: "optimizer-steps", open },
    h("summary", {}, `How the optimizer got there, in ${countOf(changes.length, "step")}`),
    wholePlan("As written", steps[0]!.plan),
    changes.map(({ rule, lines }, i) => [h("h4", {}, `${i + 1}. ${rule}`), changedLines(lines)]),
    wholePlan("As optimized", steps.at(-1)!.plan),
  );
}

function changedLines(lines: PlanChange["lines"]): Markup {
  if (!lines) return h("p", { class: "note" }, "The plan was too long to keep.");
  if (lines.length === 0) return h("p", { class: "note" }, "Its change does not show in the plan's text.");
  return planLinesView(lines);
}
