/** What each line of a program cost, from the places of a run's operators. */
import type { OperatorInfo } from "./events";
import { countOf, formatBytes, formatDuration } from "./format";
import type { Run, Stage } from "./run";

/** An operator's work in one stage. */
export interface LineStep {
  readonly stageId: number;
  readonly name: string;
  readonly rows: number;
  readonly timeMs: number;
}

export interface LineMetrics {
  readonly file: string;
  readonly line: number;
  /** What left the line, over all the stages that computed it. Rows between its own operators do not count. */
  rows: number;
  readonly stageIds: Set<number>;
  /** In its operators alone, summed over tasks. */
  timeMs: number;
  inputBytes: number;
  /** Written for the shuffles that it reads, and broadcast to it. Each counts once, for its first user. */
  shuffleBytes: number;
  broadcastBytes: number;
  spillBytes: number;
  readonly steps: LineStep[];
}

export function lineMetrics(run: Run): LineMetrics[] {
  const stages = [...run.stages.values()];
  const inner = innerOperators(run);
  const shuffleBytes = new Map<number, number>();
  for (const { shuffle, counters } of stages)
    if (shuffle)
      shuffleBytes.set(shuffle.id, (shuffleBytes.get(shuffle.id) ?? 0) + counters.shuffleWriteBytes);
  const broadcastBytes = new Map([...run.broadcasts].map(([id, { bytes }]) => [id, bytes]));

  const lines = new Map<string, LineMetrics>();
  for (const stage of stages) {
    for (const operator of stage.operators) {
      const metrics = stage.operatorMetrics.get(operator.id);
      const key = lineOf(operator);
      if (!metrics || key === undefined) continue;
      const line = lines.get(key) ?? emptyLine(operator.place!.file, operator.place!.line!);
      lines.set(key, line);
      const { rows, timeMs, readBytes = 0, spillBytes = 0 } = metrics;
      line.steps.push({ stageId: stage.id, name: operator.name, rows, timeMs });
      line.timeMs += timeMs;
      line.spillBytes += spillBytes;
      if (operator.shuffleIds.length === 0) line.inputBytes += readBytes;
      line.shuffleBytes += take(shuffleBytes, operator.shuffleIds);
      line.broadcastBytes += take(broadcastBytes, operator.broadcastIds);
      if (inner.has(operator.id)) continue;
      line.rows += rows;
      line.stageIds.add(stage.id);
    }
  }
  return [...lines.values()];
}

/** Such as `9 rows · 29.6 KiB shuffled · 12 ms`. */
export function describeLine(line: LineMetrics): string {
  const { rows, stageIds, inputBytes, shuffleBytes, broadcastBytes, spillBytes, timeMs } = line;
  const count = countOf(rows, "row") + (stageIds.size > 1 ? ` in ${stageIds.size} stages` : "");
  const bytes = { read: inputBytes, shuffled: shuffleBytes, broadcast: broadcastBytes, spilled: spillBytes };
  return [...(stageIds.size > 0 ? [count] : []), ...describeBytes(bytes), formatDuration(timeMs)].join(" · ");
}

/** Each amount that is above zero, before its verb. */
function describeBytes(amounts: Readonly<Record<string, number | undefined>>): string[] {
  return Object.entries(amounts).flatMap(([verb, bytes]) => (bytes ? [`${formatBytes(bytes)} ${verb}`] : []));
}

/** The operators whose rows go on to another of the same line, in their stage or over a shuffle or a broadcast. */
function innerOperators({ stages, broadcasts }: Run): Set<number> {
  const all = [...stages.values()];
  const operators = new Map(all.flatMap((stage) => stage.operators.map((each) => [each.id, each])));
  const writers = new Map(all.map((stage) => [stage.shuffle?.id, stage]));
  const outputOf = (stage: Stage | undefined): number[] =>
    stage?.operators.slice(-1).map(({ id }) => id) ?? [];
  const inputsOf = ({ inputIds, shuffleIds, broadcastIds }: OperatorInfo): number[] => [
    ...inputIds,
    ...shuffleIds.flatMap((id) => outputOf(writers.get(id))),
    ...broadcastIds.flatMap((id) => outputOf(stages.get(broadcasts.get(id)?.sourceStageId ?? -1))),
  ];
  const inner = new Set<number>();
  for (const operator of all.flatMap((stage) => stage.operators)) {
    const line = lineOf(operator);
    const inputs = new Set(line === undefined ? [] : inputsOf(operator));
    for (const id of inputs) {
      const input = operators.get(id);
      if (!input || id === operator.id) continue;
      if (lineOf(input) === line) inner.add(id);
      else if (lineOf(input) === undefined) for (const further of inputsOf(input)) inputs.add(further);
    }
  }
  return inner;
}

function lineOf({ place }: OperatorInfo): string | undefined {
  return place?.line === undefined ? undefined : `${place.line}:${place.file}`;
}

function emptyLine(file: string, line: number): LineMetrics {
  const bytes = { inputBytes: 0, shuffleBytes: 0, broadcastBytes: 0, spillBytes: 0 };
  return { file, line, rows: 0, stageIds: new Set(), timeMs: 0, ...bytes, steps: [] };
}

function take(amounts: Map<number, number>, ids: readonly number[]): number {
  let total = 0;
  for (const id of ids) {
    total += amounts.get(id) ?? 0;
    amounts.delete(id);
  }
  return total;
}
