import { storageOf } from "../../columnar/vector";
import { ascendingKeys } from "../expressions/comparator";
import {
  type Attribute,
  type NewAttribute,
  passThrough,
  referencesOf,
  uniqueColumns,
} from "../expressions/expression";
import { stateTypesOf } from "../functions/aggregate";
import type { AggregateCall, PlanOf } from "../logical-plan";
import type { AggregateStep } from "../operators/aggregate";
import { isSortedBy, projectArrangement } from "./arrangement";
import { above, type AggregateKind, type PhysicalPlan } from "./physical-plan";
import { clustered, sorted } from "./requirements";

/** What a phase does with a call, if anything. */
type Modes = (call: AggregateCall) => AggregateStep["mode"] | undefined;

/** The functions whose state Spark keeps as an object on the heap. */
const KEEP_OBJECTS = new Set([
  ...["collect_list", "array_agg", "collect_set", "listagg", "string_agg", "mode"],
  ...["median", "percentile", "percentile_cont", "percentile_disc", "approx_percentile", "percentile_approx"],
]);
/** The functions whose state is a value of their arguments. */
const KEEP_VALUES = new Set([
  ...["min", "max", "min_by", "max_by"],
  ...["first", "first_value", "last", "last_value", "any_value"],
]);

/**
 * Each partition folds its own rows, and one task merges a group's states; or one phase does both, where a group's
 * rows are together already. For distinct calls that happens twice: a first aggregate, with their arguments among
 * its keys, leaves each value once.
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

  function phase(input: PhysicalPlan, by: readonly Attribute[], modeOf: Modes): PhysicalPlan {
    const steps = states.flatMap(({ call, state }): AggregateStep[] => {
      const mode = modeOf(call);
      return mode ? [{ call, mode, state }] : [];
    });
    const results = steps.flatMap(({ call, mode, state }) =>
      mode === "Final" || mode === "Complete" ? [call.output] : state,
    );
    const order = ascendingKeys(by);
    const kind = by.length > 0 && isSortedBy(input, order) ? "SortAggregate" : kindFor(steps);
    const sorts = kind === "SortAggregate";
    const { partitionings } = projectArrangement(input, by.map(passThrough));
    return above(
      sorts ? sorted(input, order) : input,
      { kind, keys: by, steps },
      { output: [...by, ...results], partitionings, ordering: sorts ? order.map((key) => [key]) : [] },
    );
  }

  function grouped(input: PhysicalPlan, by: readonly Attribute[], first: Modes, second: Modes): PhysicalPlan {
    const canBeOne = calls.every(
      (call) => !first(call) || (first(call) === "Partial" && second(call) === "Final"),
    );
    if (canBeOne && clustered(input, by, partitions) === input)
      return phase(input, by, (call) => first(call) && "Complete");
    return phase(clustered(phase(input, by, first), by, partitions), by, second);
  }

  const distinctCalls = calls.filter(({ distinct }) => distinct);
  const finish: Modes = () => "Final";
  if (distinctCalls.length === 0) return grouped(child, keys, () => "Partial", finish);
  const unique = grouped(
    child,
    uniqueColumns([...keys, ...referencesOf(distinctCalls.flatMap((call) => call.arguments))]),
    ({ distinct }) => (distinct ? undefined : "Partial"),
    ({ distinct }) => (distinct ? undefined : "PartialMerge"),
  );
  return grouped(unique, keys, ({ distinct }) => (distinct ? "Partial" : "PartialMerge"), finish);
}

/** Spark's hash table updates a state in place, so it cannot hold one whose size changes, such as a string. */
function kindFor(steps: readonly AggregateStep[]): AggregateKind {
  if (steps.some(({ call }) => KEEP_OBJECTS.has(call.name))) return "ObjectHashAggregate";
  const values = steps.flatMap(({ call }) => (KEEP_VALUES.has(call.name) ? call.arguments : []));
  const variesInSize = values.some(({ type }) => ["strings", "bytes", "nested"].includes(storageOf(type)));
  return variesInSize ? "SortAggregate" : "HashAggregate";
}
