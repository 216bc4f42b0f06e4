import type { OperatorInfo } from "../events";
import { addCounters, type OperatorMetrics, zeroCounters } from "../metrics";
import type { Stage } from "../run";
import { sum } from "../statistics";
import { operatorKey, withoutNumbers } from "./stage-likeness";
import { stageMs, wasBypassed } from "./stage-time";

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
  const sums = new Map(
    [...byRole(typical)].map(([role, { operatorId }]) => [
      role,
      { operatorId, rows: 0, timeMs: 0, cacheHits: 0 },
    ]),
  );
  for (const [role, { rows, timeMs, cacheHits }] of stages.flatMap((stage) => [...byRole(stage)])) {
    const total = sums.get(role);
    if (!total) continue;
    total.rows += rows;
    total.timeMs += timeMs;
    total.cacheHits += cacheHits;
  }
  return new Map([...sums.values()].map((total) => [total.operatorId, total]));
}

const keys = new WeakMap<OperatorInfo, string>();

/**
 * The operators that ran, by what they are in every round. Like ones are counted from the end, as a lineage grows
 * at its start. One that was read from the cache is the last round's, and not this round's own.
 */
function byRole({ operators, operatorMetrics }: Stage): Map<string, OperatorMetrics> {
  const counts = new Map<string, number>();
  const roles = new Map<string, OperatorMetrics>();
  for (const operator of operators.toReversed()) {
    const metrics = operatorMetrics.get(operator.id);
    if (!metrics) continue;
    if (!keys.has(operator))
      keys.set(operator, `${operatorKey(operator)} ${withoutNumbers(operator.detail ?? "")}`);
    const key = `${String(metrics.cacheHits > 0)} ${keys.get(operator)!}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    roles.set(`${counts.get(key)!} ${key}`, metrics);
  }
  return roles;
}
