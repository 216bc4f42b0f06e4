import type { OperatorInfo } from "./events";
import { addCounters, type OperatorMetrics, zeroCounters } from "./metrics";
import type { Stage } from "./run";
import { operatorKey, withoutNumbers } from "./stage-likeness";
import { stageMs, wasBypassed } from "./stage-time";
import { sum } from "./statistics";

/** One of these in any round is the status of them all. */
const TELLING_STATUSES = ["failed", "running", "cancelled", "succeeded"] as const;

/**
 * One step of a loop over all its rounds, as if it were one stage that started at time 0. It has the operators that
 * ran in the second round, since the first often does work of its own.
 */
export function summedStage(stages: readonly Stage[]): Stage {
  if (stages.length === 1) return stages[0]!;
  const typical = stages[1]!;
  const total = (figure: (stage: Stage) => number): number => sum(stages.map(figure));
  const counters = zeroCounters();
  const tasks: Stage["tasks"] = new Map();
  for (const stage of stages) {
    addCounters(counters, stage.counters);
    for (const [id, task] of stage.tasks) tasks.set(id, task);
  }
  const isTimed = stages.some((stage) => stageMs(stage) !== undefined);
  return {
    ...typical,
    status: TELLING_STATUSES.find((status) => stages.some((stage) => stage.status === status)) ?? "pending",
    unfinished: stages.find(({ unfinished }) => unfinished)?.unfinished,
    startTime: isTimed ? 0 : undefined,
    endTime: isTimed ? total((stage) => stageMs(stage) ?? 0) : undefined,
    taskCount: total(({ taskCount }) => taskCount),
    succeededTasks: total(({ succeededTasks }) => succeededTasks),
    recomputedTasks: total(({ recomputedTasks }) => recomputedTasks),
    operators: typical.operators.filter((operator) => !wasBypassed(typical, operator)),
    operatorMetrics: summedOperators(stages, typical),
    counters,
    tasks,
  };
}

function summedOperators(stages: readonly Stage[], typical: Stage): Map<number, OperatorMetrics> {
  const idOfRole = new Map(
    rolesOf(typical.operators).map((role, index) => [role, typical.operators[index]!.id]),
  );
  const sums = new Map<number, OperatorMetrics>();
  for (const { operators, operatorMetrics } of stages) {
    for (const [index, role] of rolesOf(operators).entries()) {
      const [operatorId, own] = [idOfRole.get(role), operatorMetrics.get(operators[index]!.id)];
      if (operatorId === undefined || !own) continue;
      const { rows = 0, timeMs = 0, cacheHits = 0 } = sums.get(operatorId) ?? {};
      sums.set(operatorId, {
        operatorId,
        rows: rows + own.rows,
        timeMs: timeMs + own.timeMs,
        cacheHits: cacheHits + own.cacheHits,
      });
    }
  }
  return sums;
}

const knownRoles = new WeakMap<readonly OperatorInfo[], string[]>();

/** What each operator is in every round. Like ones are counted from the end, as a lineage grows at its start. */
function rolesOf(operators: readonly OperatorInfo[]): string[] {
  const known = knownRoles.get(operators);
  if (known) return known;
  const counts = new Map<string, number>();
  const roles = operators.toReversed().map((operator) => {
    const key = `${operatorKey(operator)} ${withoutNumbers(operator.detail ?? "")}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${counts.get(key)!} ${key}`;
  });
  knownRoles.set(operators, roles.reverse());
  return roles;
}
