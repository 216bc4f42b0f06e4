/** What a run is told of a query: its plans now, and the operators that compute it once they exist. */
import { callSite } from "../rdd/call-site";
import type { Context } from "../rdd/context";
import type { PlanStep } from "../runs/query";
import type { AnalyzedQuery } from "./analysis/analyzer";
import type { LogicalPlan } from "./logical-plan";
import type { RunningQuery } from "./physical/execution";
import { explain } from "./physical/explain";
import type { PhysicalPlan } from "./physical/physical-plan";
import { placesOf, planGraph } from "./physical/plan-graph";
import { printLogicalPlan } from "./print-logical-plan";
import type { SqlSettings } from "./settings";
import { sparkSettings } from "./statements/configuration";

export interface PlanHistory {
  readonly analyzed: AnalyzedQuery;
  /** The plan after each optimizer rule that changed it. */
  readonly steps: readonly { readonly rule: string; readonly plan: LogicalPlan }[];
  readonly physical: PhysicalPlan;
  readonly settings: SqlSettings;
}

/** A run keeps the text of a query's optimizer steps only up to this length in all. */
const MOST_STEP_CHARACTERS = 200_000;

const describedSettings = new WeakMap<Context, SqlSettings>();

/** `place` is the line of the action. The result has the physical plan as text. */
export function recordQuery(
  history: PlanHistory,
  context: Context,
  place = callSite(),
): RunningQuery & { readonly plan: string } {
  const { analyzed, steps, physical, settings } = history;
  if (describedSettings.get(context) !== settings)
    context.emit({ type: "environmentDescribed", environment: { "SQL settings": sparkSettings(settings) } });
  describedSettings.set(context, settings);
  for (const warning of analyzed.warnings) context.warn(warning);
  const [id, plan, places] = [context.nextId("query"), explain(physical), placesOf(physical, place)];
  const rules = [...new Set(steps.map(({ rule }) => rule))];
  context.emit({
    type: "queryPlanned",
    query: { id, phase: context.phase, plan, nodes: planGraph(places), rules, steps: printSteps(history) },
  });
  const onCompiled = (): void =>
    context.emit({ type: "queryUpdated", query: { id, nodes: planGraph(places) } });
  return { id, place, plan, onCompiled };
}

function printSteps({ analyzed, steps }: PlanHistory): PlanStep[] {
  let room = MOST_STEP_CHARACTERS;
  return [{ rule: "", plan: analyzed.plan }, ...steps].map(({ rule, plan }) => {
    const text = room > 0 ? printLogicalPlan(plan) : undefined;
    room -= text?.length ?? 0;
    return { rule, plan: room > 0 ? text : undefined };
  });
}
