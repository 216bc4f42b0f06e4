import { getOrCreate } from "../../src/runs/maps";
import { type PlanChange, planChanges } from "../../src/runs/plans/plan-changes";
import type { PlanStep, QueryInfo } from "../../src/runs/query";
import { ruleMeaning } from "../../src/runs/plans/rule-meaning";
import { type Content, h, type Markup } from "../dom/markup";
import { planLinesView } from "../dom/plan-lines";
import { stepping } from "./stepping";

const AS_WRITTEN = "As written";

/** One rule at a time. Step 0 is the plan that the optimizer began with. */
export function optimizerStepper(
  { steps = [], rules }: QueryInfo,
  wanted: number,
  go: (step: number) => void,
): Markup {
  if (steps.length < 2) {
    const note =
      rules.length > 0
        ? `Optimizer rules that changed it: ${rules.join(", ")}.`
        : "No optimizer rule changed this query.";
    return h("div", { class: "optimizer-steps" }, h("p", {}, note), wholePlan("The logical plan", steps[0]));
  }
  const at = Math.min(wanted, steps.length - 1);
  const step = steps[at]!;
  const count = steps.length - 1;
  const link = ({ rule }: PlanStep, index: number): Markup =>
    h(
      "button",
      { class: "link", "aria-current": index === at && "step", on: { click: () => go(index) } },
      index === 0 ? AS_WRITTEN : `${index}. ${rule}`,
    );
  return h(
    "div",
    { class: "optimizer-steps" },
    h(
      "ol",
      { class: "rule-list", "aria-label": "All the steps" },
      steps.map((own, index) => h("li", {}, link(own, index))),
    ),
    h(
      "div",
      { class: "stepper-bar" },
      stepping("rule", `Step ${at} of ${count}`, at, steps.length, go),
      h("h3", {}, at === 0 ? AS_WRITTEN : step.rule),
    ),
    h(
      "p",
      { class: "rule-meaning" },
      at === 0 ? "The query with its names and types resolved, before any rule." : ruleMeaning(step.rule),
    ),
    at > 0 && [h("h4", {}, "What it changed"), changedLines(changeAt(steps, at))],
    wholePlan(
      at === 0 ? "The logical plan" : at === count ? "The optimized plan" : "The plan after it",
      step,
    ),
  );
}

/** A live run is drawn on every frame, and a step is compared only once. */
const changes = new WeakMap<PlanStep, PlanChange>();

function changeAt(steps: readonly PlanStep[], at: number): PlanChange {
  const step = steps[at]!;
  return getOrCreate(changes, step, () => planChanges([steps[at - 1]!, step])[0]!);
}

function changedLines({ lines }: PlanChange): Markup {
  if (!lines) return h("p", { class: "note" }, "The plan was too long to keep.");
  if (lines.length === 0) return h("p", { class: "note" }, "Its change does not show in the plan's text.");
  return planLinesView(lines);
}

function wholePlan(title: string, step: PlanStep | undefined): Content {
  return step?.plan !== undefined && [h("h4", {}, title), h("pre", { tabindex: 0 }, step.plan)];
}
