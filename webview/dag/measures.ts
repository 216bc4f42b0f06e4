/** What the boxes can be coloured by. */
import { greatest } from "d3";
import { countOf, formatBytes, formatDuration } from "../../src/runs/format";
import { knownTotal, type OperatorMetrics } from "../../src/runs/metrics";
import type { Run, Stage } from "../../src/runs/run";
import { stageMs } from "../../src/runs/stages/stage-time";
import type { ColourBy } from "../view-state";
import type { Graph, StageNode } from "./graph-model";

export interface Measure {
  readonly id: ColourBy;
  readonly title: string;
  readonly hint: string;
  /** The mark of the box that has most. */
  readonly most: string;
  /** Undefined if it is not known. */
  readonly of: (stage: Stage, run: Run) => number | undefined;
  readonly ofOperator: (metrics: OperatorMetrics) => number;
  readonly format: (value: number) => string;
}

export const MEASURES: Readonly<Record<ColourBy, Measure>> = {
  time: {
    id: "time",
    title: "Time",
    hint: "Colour each stage by its time on the clock.",
    most: "slowest",
    of: stageMs,
    ofOperator: ({ timeMs }) => timeMs,
    format: formatDuration,
  },
  shuffle: {
    id: "shuffle",
    title: "Shuffle",
    hint: "Colour each stage by the bytes that it wrote to its shuffle.",
    most: "largest",
    of: ({ startTime, counters }, run) =>
      startTime === undefined || knownTotal(run, "shuffleWriteBytes") === undefined
        ? undefined
        : counters.shuffleWriteBytes,
    ofOperator: () => 0,
    format: formatBytes,
  },
  rows: {
    id: "rows",
    title: "Rows",
    hint: "Colour each stage by the most rows that it read, or that one of its steps produced.",
    most: "most",
    of: mostRows,
    ofOperator: ({ rows }) => rows,
    format: rowCount,
  },
};

function mostRows({ startTime, counters, operatorMetrics }: Stage, run: Run): number | undefined {
  if (startTime === undefined || knownTotal(run, "shuffleReadRecords") === undefined) return undefined;
  const read = Math.max(counters.inputRecords, counters.shuffleReadRecords, counters.shuffleWriteRecords);
  return [...operatorMetrics.values()].reduce((most, { rows }) => Math.max(most, rows), read);
}

/** From a million on, the digits would crowd out the operator's name. The stage's detail has them all. */
export function rowCount(rows: number): string {
  if (rows < 1e6) return countOf(rows, "row");
  return `${rows.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 })} rows`;
}

export function stageNodesOf({ nodes }: Graph): StageNode[] {
  return nodes.filter((node) => node.kind === "stage");
}

/** Undefined if no box has any. */
export function hottestNode(run: Run, graph: Graph, measure: Measure): StageNode | undefined {
  const hottest = greatest(stageNodesOf(graph), ({ stage }) => measure.of(stage, run) ?? 0);
  return hottest && measure.of(hottest.stage, run) ? hottest : undefined;
}

/** The round that a click on a folded step opens: one that failed, or else the one that has most. */
export function tellingMember(run: Run, { members }: StageNode, measure: Measure): Stage {
  return (
    members.find(({ status }) => status === "failed") ??
    greatest(members, (stage) => measure.of(stage, run) ?? 0)!
  );
}
