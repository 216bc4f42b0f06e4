/** One task of a stage has far more to do than the others, and the stage lasts as long as it does. */
import { formatCount, formatDuration } from "../format";
import type { Stage } from "../run";
import { heaviestKeys } from "../stages/heaviest-keys";
import { hotKeyOf } from "../stages/skew";
import { type MeasuredTask, taskMs } from "../stages/stage-time";
import { median, sum } from "../statistics";
import type { Facts } from "./facts";
import { type Finding, LEAST_RECORDS, SLOW_TASK_MS } from "./finding";

/** With no key to blame, the largest task must be this many times the median of the others. */
const RECORDS_RATIO = 5;
const TIME_RATIO = 10;

export function* skew(facts: Facts): Generator<Finding> {
  const told = new Set<Stage>();
  for (const stage of facts.stages) {
    const writers = stage.operators.flatMap((operator) => facts.writersFor(operator));
    if (writers.some((writer) => told.has(writer))) continue;
    const tasks = facts.tasksOf(stage);
    const finding =
      writers.map((writer) => byHotKey(writer, stage)).find(Boolean) ??
      byRecords(stage, tasks, writers) ??
      (facts.run.origin && byTime(stage, tasks));
    if (!finding) continue;
    for (const writer of writers) told.add(writer);
    yield finding;
  }
}

function byHotKey(writer: Stage, reader: Stage): Finding | undefined {
  const hot = hotKeyOf(writer);
  if (!hot || !standsOut(writer, hot.total)) return undefined;
  const { partitions, place } = writer.shuffle!;
  return {
    title: `The key ${hot.key} skews a shuffle`,
    evidence:
      `It has at least ${formatCount(hot.rows)} of the ${formatCount(hot.total)} records ` +
      `(${Math.floor((100 * hot.rows) / hot.total)}%), and they all go to one of ${formatCount(partitions)} tasks.`,
    fix: /^(?:NULL|null|undefined)$/.test(hot.key)
      ? "Filter out the records with no key before the shuffle. If they are needed, add them back with a union."
      : "Treat that key apart, or salt it: add a small random number to the key, and merge the parts afterwards. " +
        "For a join, broadcast the other side.",
    stage: reader,
    place,
  };
}

/** Where a handful of keys share the records evenly, each has more than a partition's share, and none is to blame. */
function standsOut(writer: Stage, total: number): boolean {
  const counts = heaviestKeys(writer).map(({ rows }) => rows);
  const areAlike = counts.length > 1 && 3 * counts.at(-1)! >= 2 * counts[0]!;
  return !areAlike || (counts.length < 5 && sum(counts) < 0.9 * total);
}

function byRecords(
  stage: Stage,
  tasks: readonly MeasuredTask[],
  writers: readonly Stage[],
): Finding | undefined {
  // The tasks of a union read different shuffles.
  if (writers.length === 0 || stage.operators.some(({ name }) => /^union$/i.test(name))) return undefined;
  const [most = 0, ...others] = tasks
    .map(({ metrics }) => metrics.shuffleReadRecords)
    .filter((records) => records > 0)
    .sort((a, b) => b - a);
  const usual = median(others);
  if (others.length === 0 || most < Math.max(10 * LEAST_RECORDS, RECORDS_RATIO * usual)) return undefined;
  return {
    title: "One task reads far more of a shuffle than the others",
    evidence:
      `It read ${formatCount(most)} of the ${formatCount(most + sum(others))} records. ` +
      `The median of the others that read any is ${formatCount(usual)}.`,
    fix: "Count the records of each key to find the heavy ones, and salt them; or partition by a key with more values.",
    stage,
    place: writers[0]!.shuffle!.place,
  };
}

function byTime(stage: Stage, tasks: readonly MeasuredTask[]): Finding | undefined {
  const [slowest = 0, ...others] = tasks.map(taskMs).sort((a, b) => b - a);
  const usual = median(others);
  if (others.length === 0 || slowest < Math.max(SLOW_TASK_MS, TIME_RATIO * usual)) return undefined;
  return {
    title: "One task takes far longer than the others",
    evidence: `It took ${formatDuration(slowest)}, against a median of ${formatDuration(usual)} for the other ${formatCount(others.length)}.`,
    fix:
      "Look at what that task read and made. If it is a heavy key or a large file, salt the key or repartition; " +
      "if not, the executor was slow, and spark.speculation runs a second copy.",
    stage,
  };
}
