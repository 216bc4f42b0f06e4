/** The flows of data that tasks count, as figures and as columns. What a run's origin cannot tell is never a zero. */
import { formatBytes, formatCount } from "../../src/runs/format";
import { type Counters, knownTotal, type Totals } from "../../src/runs/metrics";
import type { Run } from "../../src/runs/run";
import { figureColumn } from "../dom/columns";
import type { Figure } from "../dom/figures";
import { h, type Markup } from "../dom/markup";
import type { Column } from "../dom/table";
import { HINTS } from "./glossary";

interface Flow {
  readonly label: string;
  readonly bytes: keyof Counters;
  readonly records?: keyof Counters;
}

/** By their terms in the glossary, in the Spark UI's order. */
const FLOWS = {
  input: { label: "Input", bytes: "inputBytes", records: "inputRecords" },
  output: { label: "Output", bytes: "outputBytes" },
  shuffleRead: { label: "Shuffle read", bytes: "shuffleReadBytes", records: "shuffleReadRecords" },
  shuffleWrite: { label: "Shuffle write", bytes: "shuffleWriteBytes", records: "shuffleWriteRecords" },
  spill: { label: "Spill", bytes: "spillBytes" },
} satisfies Record<string, Flow>;

export type FlowName = keyof typeof FLOWS;

export function isKnown(run: Run, name: keyof Totals): boolean {
  return knownTotal(run, name) !== undefined;
}

export function unknownMark(): Markup {
  return h("span", { class: "unknown", title: HINTS.unknown }, "unknown");
}

/** Bytes over records, of the whole run unless other `counters` are given. */
export function totalFigure(run: Run, name: FlowName, counters: Counters = run.totals): Figure {
  const { label, bytes, records }: Flow = FLOWS[name];
  const metric = (key: keyof Counters, format: (value: number) => string): Markup =>
    isKnown(run, key) ? h("span", { "data-metric": key }, format(counters[key])) : unknownMark();
  return {
    label,
    value: metric(bytes, formatBytes),
    note:
      records && isKnown(run, records)
        ? [metric(records, formatCount), counters[records] === 1 ? " record" : " records"]
        : undefined,
    hint: HINTS[name],
  };
}

/** Spill and output, which most runs have none of. */
export function rareFigures(run: Run, counters: Counters = run.totals): Figure[] {
  return (["output", "spill"] as const)
    .filter((name) => counters[FLOWS[name].bytes] > 0)
    .map((name) => totalFigure(run, name, counters));
}

/** The bytes of each flow that the run knows. */
export function flowColumns<Row>(run: Run, countersOf: (row: Row) => Counters | undefined): Column<Row>[] {
  return (Object.keys(FLOWS) as FlowName[])
    .filter((name) => isKnown(run, FLOWS[name].bytes))
    .map((name) =>
      figureColumn(FLOWS[name].label, "bytes", (row) => countersOf(row)?.[FLOWS[name].bytes], HINTS[name]),
    );
}
