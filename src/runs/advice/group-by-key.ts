/** `groupByKey` sends every record through the shuffle, where a combine would send each key once from each task. */
import type { OperatorInfo } from "../events";
import { countOf, formatBytes, formatCount } from "../format";
import type { Stage } from "../run";
import { type Facts, isGlance } from "./facts";
import { type Finding, LEAST_RECORDS } from "./finding";

/** With smaller groups, most records would have no fellow in their task to be combined with. */
const LEAST_GROUP = 4;
/** A log does not count the groups, and PySpark's records are whole batches, so there size decides. */
const LEAST_LOGGED_BYTES = 64 * 1024;

const TITLE = "groupByKey shuffles every record";
const FIX =
  "If each group is only summed, counted or otherwise folded, use reduceByKey or aggregateByKey, which combine " +
  "within each task before the shuffle.";

const isNamed = (name: string): boolean => name === "groupByKey" || name === "groupBy";

export function* groupByKey(facts: Facts): Generator<Finding> {
  const told = new Set<Stage>();
  for (const stage of facts.stages) {
    for (const operator of stage.operators) {
      const [writer] = facts.writersFor(operator);
      if (!writer || told.has(writer) || keepsGroups(stage, operator)) continue;
      // In PySpark's logs only the shuffle has the operation's name.
      if (![operator.name, writer.shuffle!.partitioner].some(isNamed)) continue;
      const evidence = facts.run.origin ? bySize(writer) : byGroups(writer, stage, operator);
      if (!evidence) continue;
      told.add(writer);
      yield {
        title: TITLE,
        evidence,
        fix: FIX,
        stage: writer,
        place: (isNamed(operator.name) && operator.place) || writer.place,
      };
    }
  }
}

/** Groups that are cached or joined as they are, such as a graph's lists of links, are what the program wants. */
function keepsGroups({ operators }: Stage, { id, cached }: OperatorInfo): boolean {
  return (
    cached === true || operators.some(({ name, inputIds }) => /join$/i.test(name) && inputIds.includes(id))
  );
}

function byGroups(writer: Stage, reader: Stage, operator: OperatorInfo): string | undefined {
  const { shuffleWriteRecords: records, shuffleWriteBytes: bytes } = writer.counters;
  const metrics = reader.operatorMetrics.get(operator.id);
  if (isGlance(reader) || metrics?.readBytes !== bytes) return undefined;
  const combined = metrics.rows * writer.taskCount;
  if (records < Math.max(LEAST_RECORDS, LEAST_GROUP * metrics.rows)) return undefined;
  const shuffled = `It shuffled ${formatCount(records)} records (${formatBytes(bytes)}) to make ${countOf(metrics.rows, "group")}.`;
  if (combined >= records) return shuffled;
  return `${shuffled} Combined first in its ${countOf(writer.taskCount, "map task")}, they would be at most ${formatCount(combined)}.`;
}

function bySize({ counters }: Stage): string | undefined {
  const bytes = counters.shuffleWriteBytes;
  return bytes < LEAST_LOGGED_BYTES
    ? undefined
    : `It shuffled ${formatBytes(bytes)} with no map-side combine.`;
}
