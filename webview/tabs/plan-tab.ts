import type { QueryInfo } from "../../src/runs/events";
import type { Run } from "../../src/runs/run";
import { type Content, h, type Markup } from "../dom/markup";

export function planTab({ params, queries, status }: Run): Content {
  const plans = queries.map(queryPlan);
  if (params.api === "rdd") {
    const note = "An RDD program has no query plan: it runs as written, and its steps are under Stages.";
    return [h("p", {}, note, plans.length > 0 && " The plans below only read its inputs."), plans];
  }
  if (plans.length > 0) return plans;
  return h("p", { class: "empty" }, `No query has been planned${status === "running" ? " yet" : ""}.`);
}

function queryPlan({ id, phase, plan, rules }: QueryInfo): Markup {
  return h(
    "section",
    {},
    h("h3", {}, `Query ${id}`, phase !== undefined && h("span", { class: "muted" }, ` · ${phase}`)),
    h("pre", { tabindex: 0 }, plan),
    h(
      "p",
      { class: "note" },
      rules.length > 0
        ? `Optimizer rules that changed it: ${rules.join(", ")}.`
        : "No optimizer rule changed it.",
    ),
  );
}
