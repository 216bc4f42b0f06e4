/** An RDD is only a recipe: unless it is cached, every stage that uses it computes it again from its source. */
import type { OperatorInfo } from "../events";
import { countOf, formatBytes, formatCount, formatDuration } from "../format";
import type { OperatorMetrics } from "../metrics";
import type { Stage } from "../run";
import { actionOf } from "../stages/stage-order";
import { sum } from "../statistics";
import { type Facts, isGlance } from "./facts";
import { type Finding, LEAST_RECORDS, MIB } from "./finding";

const PAIRING = /join$|^cogroup$|^cartesian$/i;
/** Steps that take this long are worth keeping, however few their records. */
const SLOW_MS = 2000;

/** The stages that computed an operator, by the pass over the data that each belongs to. */
type Passes = Map<string, Stage>;

export function* recomputedRdd(facts: Facts): Generator<Finding> {
  const operators = new Map<number, OperatorInfo>();
  const passes = new Map<number, Passes>();
  for (const stage of facts.stages) {
    if (isGlance(stage)) continue;
    for (const operator of computedBy(facts, stage)) {
      operators.set(operator.id, operator);
      const known = passes.get(operator.id) ?? new Map<string, Stage>();
      passes.set(operator.id, known.set(passOf(facts, stage), stage));
    }
  }
  // The one to cache is the last that the passes share.
  const covered = new Set<number>();
  for (const { id, inputIds } of operators.values())
    for (const input of inputIds) if (passes.get(input)?.size === passes.get(id)!.size) covered.add(input);

  for (const [id, { size }] of passes) {
    if (size < 2 || covered.has(id)) continue;
    const operator = operators.get(id)!;
    const stages = [...passes.get(id)!.values()];
    const work = workOf(facts, stages.at(-1)!, operator, size);
    if (!work) continue;
    const ids = stages.slice(0, 4).map((stage) => stage.id);
    yield {
      title: `The output of ${operator.name} is computed more than once`,
      evidence: `${formatCount(size)} stages (${ids.join(", ")}${size > ids.length ? ", …" : ""}) each ${work}.`,
      fix: "Call cache() on that RDD before its first use, so that the later stages read it from memory.",
      stage: stages[1]!,
      place: operator.place,
    };
  }
}

/** Lost output is written again, and real Spark samples a sort within its query: neither is the program's doing. */
function passOf({ run }: Facts, stage: Stage): string {
  if (run.origin && run.jobs.get(stage.jobId)?.queryId !== undefined) return actionOf(run, stage);
  return stage.shuffle ? `shuffle ${stage.shuffle.id}` : `stage ${stage.id}`;
}

/** A log does not say whether what lies behind a cached RDD had to run. */
function computedBy({ run }: Facts, stage: Stage): OperatorInfo[] {
  if (!run.origin)
    return stage.operators.filter(({ id, cached }) => !cached && stage.operatorMetrics.has(id));
  return stage.operators.length === 0
    ? []
    : chainOf(stage, stage.operators.at(-1)!).filter(({ cached }) => !cached);
}

/** An operator and all that feed it in the stage, as far back as a cache. */
function chainOf({ operators }: Stage, last: OperatorInfo): OperatorInfo[] {
  const wanted = new Set([last.id]);
  return operators.toReversed().filter(({ id, inputIds, cached }) => {
    if (!wanted.has(id)) return false;
    if (!cached) for (const input of inputIds) wanted.add(input);
    return true;
  });
}

/** What is done again each time, if that is enough to be worth the memory of a cache. */
function workOf({ run }: Facts, stage: Stage, operator: OperatorInfo, times: number): string | undefined {
  const chain = chainOf(stage, operator);
  const steps = chain.filter(({ cached }) => !cached);
  const sources = steps.filter(({ inputIds, shuffleIds }) => inputIds.length + shuffleIds.length === 0);
  if (run.origin) {
    // Its input bytes are those of a cache too.
    const { inputRecords, inputBytes } = stage.counters;
    const isLarge = inputRecords >= LEAST_RECORDS || inputBytes >= MIB;
    const readsFiles = sources.length > 0 && steps.length === chain.length;
    return isLarge && readsFiles
      ? `ran it from its source. The last of them read ${formatBytes(inputBytes)}`
      : undefined;
  }
  const metrics = (some: OperatorInfo[]): OperatorMetrics[] =>
    some.flatMap(({ id }) => stage.operatorMetrics.get(id) ?? []);
  const rows = metrics(steps).reduce((most, { rows }) => Math.max(most, rows), 0);
  const bytes = sum(metrics(sources).map(({ readBytes = 0 }) => readBytes));
  const ms = sum(metrics(steps).map(({ timeMs }) => timeMs));
  // A few light steps from a cache or a shuffle cost about as much as reading a cache of their own would.
  const isHeavy = times > 2 && steps.some(({ name }) => PAIRING.test(name));
  const isFromSource = bytes > 0 || (sources.length > 0 && steps.length > 1);
  if (ms >= SLOW_MS) return `ran it, and the last of them took ${formatDuration(ms)} to do so`;
  if (rows < LEAST_RECORDS || !(isFromSource || isHeavy)) return undefined;
  const reading = bytes > 0 ? `read ${formatBytes(bytes)} of files and ` : "";
  return `${reading}took up to ${formatCount(rows)} records through ${countOf(steps.length, "step")}`;
}
