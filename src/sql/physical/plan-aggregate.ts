import { type Attribute, type NewAttribute, passThrough, referencesOf } from "../expressions/expression";
import { stateTypesOf } from "../functions/aggregate";
import type { AggregateCall, PlanOf } from "../logical-plan";
import type { AggregateStep } from "../operators/aggregate";
import { projectArrangement } from "./arrangement";
import { above, type PhysicalPlan } from "./physical-plan";
import { clustered } from "./requirements";

type Mode = AggregateStep["mode"];

/**
 * Each partition folds its own rows, and one task merges a group's states. Distinct calls take two phases more,
 * before those: an aggregate with their arguments among its keys leaves each value once.
 */
export function planAggregate(
  { keys, calls }: PlanOf<"aggregate">,
  child: PhysicalPlan,
  partitions: number,
  newAttribute: NewAttribute,
): PhysicalPlan {
  const states = calls.map((call) => ({
    call,
    state: stateTypesOf(call).map((type) => newAttribute({ name: call.name, type, nullable: true })),
  }));

  function phase(
    input: PhysicalPlan,
    by: readonly Attribute[],
    modeOf: (call: AggregateCall) => Mode | undefined,
  ): PhysicalPlan {
    const steps = states.flatMap(({ call, state }): AggregateStep[] => {
      const mode = modeOf(call);
      return mode ? [{ call, mode, state }] : [];
    });
    const results = steps.flatMap(({ call, mode, state }) =>
      mode === "Final" || mode === "Complete" ? [call.output] : state,
    );
    const { partitionings } = projectArrangement(input, by.map(passThrough));
    return above(
      input,
      { kind: "HashAggregate", keys: by, steps },
      { output: [...by, ...results], partitionings, ordering: [] },
    );
  }
  const finish = (partial: PhysicalPlan): PhysicalPlan =>
    phase(clustered(partial, keys, partitions), keys, () => "Final");

  const distinctCalls = calls.filter(({ distinct }) => distinct);
  if (distinctCalls.length === 0) return finish(phase(child, keys, () => "Partial"));
  const columns = [...keys, ...referencesOf(distinctCalls.flatMap((call) => call.arguments))];
  const wideKeys = [...new Map(columns.map((column) => [column.id, column])).values()];
  const partial = phase(child, wideKeys, ({ distinct }) => (distinct ? undefined : "Partial"));
  const unique = phase(clustered(partial, wideKeys, partitions), wideKeys, ({ distinct }) =>
    distinct ? undefined : "PartialMerge",
  );
  return finish(phase(unique, keys, ({ distinct }) => (distinct ? "Partial" : "PartialMerge")));
}
