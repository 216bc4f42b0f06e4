import type { QueryInfo } from "../../src/runs/events";
import type { Run } from "../../src/runs/run";
import { type Content, h, type Markup } from "../dom/markup";

export function planTab(run: Run): Content {
  if (run.queries.length > 0) return run.queries.map(queryPlan);
  const reason =
    run.params.api === "rdd"
      ? "An RDD program has no query plan: nothing optimizes it, and it runs as written. Its steps are under Stages."
      : `No query has been planned${run.status === "running" ? " yet" : ""}.`;
  return h("p", { class: "empty" }, reason);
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
