/** Every row is paired with every row of the other side, so the work grows with the product of their sizes. */
import type { OperatorInfo } from "../events";
import { countOf, formatCount, formatDuration } from "../format";
import type { Stage } from "../run";
import { stageMs } from "../stages/stage-time";
import { sum } from "../statistics";
import { type Facts, rowsOf } from "./facts";
import { type Finding, LEAST_RECORDS, SLOW_TASK_MS } from "./finding";
import { plainDetail, type PlanOperator } from "./plan-operators";

/** Broadcasting a few rows to every row, such as a total or the centres of clusters, is how it should be done. */
const LEAST_BROADCAST_ROWS = 100;
const LEAST_BROADCAST_PAIRS = 100_000;

const TITLE = "A cartesian product pairs every row with every row";

export function* cartesianProduct(facts: Facts): Generator<Finding> {
  for (const operator of facts.planOperators) {
    const { node, stage } = operator;
    if (!stage) continue;
    const isBroadcast = node.name === "BroadcastNestedLoopJoin";
    if (!isBroadcast && node.name !== "CartesianProduct") continue;
    const evidence = isBroadcast ? ofNestedLoop(operator) : ofProduct(facts, operator, stage);
    const fix =
      "Give the join an equality between its sides: a key, or a bucket that near rows share. If every pair is " +
      `needed, ${isBroadcast ? "filter or sample a side first" : "broadcast the smaller side"}.`;
    if (evidence) yield { title: TITLE, evidence, fix, stage, place: node.place, subject: plainDetail(node) };
  }
  for (const { stage, operator } of facts.operatorsNamed(/^cartesian$/)) {
    const evidence = ofRdds(facts, stage, operator);
    const fix =
      "Join on a key instead. If every pair is needed, broadcast the smaller side and loop over it in a map.";
    if (evidence) yield { title: TITLE, evidence, fix, stage, place: operator.place };
  }
}

function ofNestedLoop({ children: [left, right], rows }: PlanOperator): string | undefined {
  const [a = 0, b = 0] = [left?.rows, right?.rows];
  if (Math.min(a, b) < LEAST_BROADCAST_ROWS || a * b < LEAST_BROADCAST_PAIRS) return undefined;
  return `With no equal keys to look up, ${formatCount(a)} rows and ${formatCount(b)} rows make ${formatCount(a * b)} pairs${kept(a * b, rows)}.`;
}

/** Each task reads a partition of each side, so the sides' own totals count a row many times. */
function ofProduct(facts: Facts, { children, rows }: PlanOperator, stage: Stage): string | undefined {
  if (facts.run.origin) return ofLog(stage, rows);
  const [left, right] = children.map(({ node }) => node.operatorIds?.at(-1));
  const pairs = sum(
    facts.tasksOf(stage).map(({ metrics }) => {
      const read = (id: number | undefined): number =>
        metrics.operators.find(({ operatorId }) => operatorId === id)?.rows ?? 0;
      return read(left) * read(right);
    }),
  );
  return pairs < LEAST_RECORDS ? undefined : `${made(stage, pairs)}${kept(pairs, rows)}.`;
}

function ofRdds({ run }: Facts, stage: Stage, { id }: OperatorInfo): string | undefined {
  if (run.origin) return ofLog(stage, undefined);
  const pairs = rowsOf(stage, id) ?? 0;
  return pairs < LEAST_RECORDS || stage.operatorMetrics.get(id)!.cacheHits > 0
    ? undefined
    : `${made(stage, pairs)}.`;
}

/** A log counts no pairs. */
function ofLog(stage: Stage, rows: number | undefined): string | undefined {
  const ms = stageMs(stage) ?? 0;
  if (ms < SLOW_TASK_MS && (rows ?? 0) < LEAST_RECORDS) return undefined;
  const output = rows === undefined ? "" : ` and made ${countOf(rows, "row")}`;
  return `Its ${countOf(stage.taskCount, "task")}, one for each pair of partitions, took ${formatDuration(ms)}${output}.`;
}

const made = ({ taskCount }: Stage, pairs: number): string =>
  `It made ${formatCount(pairs)} pairs in ${countOf(taskCount, "task")}`;

const kept = (pairs: number, rows: number | undefined): string =>
  rows === undefined || rows >= pairs ? "" : `, which gave ${countOf(rows, "row")}`;
