import { knownTotal, type Totals } from "../../src/runs/metrics";
import type { Run } from "../../src/runs/run";
import { taskTime } from "../../src/runs/stages/stage-time";
import { sum } from "../../src/runs/statistics";
import { wallMs } from "../../src/runs/summary";
import { FORMATS, type Unit } from "../dom/columns";
import type { Markup } from "../dom/markup";
import { pagedTable } from "../dom/paged-table";
import type { Column } from "../dom/table";
import type { PageContext } from "../page-context";
import { type Term, term } from "../run/glossary";
import { unknownMark } from "../run/totals";

interface Total {
  readonly name: string;
  readonly meaning: Term;
  readonly unit: Unit;
  readonly amount: number | undefined;
}

/** Every total of a run. */
export function totalsList(run: Run, context: PageContext): Markup {
  const total = (name: string, key: keyof Totals, meaning: Term): Total => ({
    name,
    meaning,
    unit: key.endsWith("Bytes") ? "bytes" : "count",
    amount: knownTotal(run, key),
  });
  const stages = [...run.stages.values()];
  const measured: Total[] = [
    { name: "Wall time", meaning: "wallTime", unit: "ms", amount: wallMs(run) },
    {
      name: "Task time",
      meaning: "taskTime",
      unit: "ms",
      amount: sum(stages.map((stage) => taskTime(stage).totalMs)) || undefined,
    },
    { name: "Peak memory", meaning: "peakMemory", unit: "bytes", amount: run.peakMemoryBytes },
  ];
  const skipped = stages.filter(({ status }) => status === "skipped").length;
  const rows: Total[] = [
    ...measured.filter(({ amount }) => amount !== undefined),
    total("Jobs", "jobs", "job"),
    total("Stages", "stages", "stage"),
    ...(skipped > 0
      ? [{ name: "Skipped stages", meaning: "skipped", unit: "count", amount: skipped } as const]
      : []),
    total("Tasks", "tasks", "task"),
    total("Files read", "filesRead", "input"),
    total("Input size", "inputBytes", "input"),
    total("Input records", "inputRecords", "input"),
    total("Shuffle write size", "shuffleWriteBytes", "shuffleWrite"),
    total("Shuffle write records", "shuffleWriteRecords", "shuffleWrite"),
    total("Shuffle read size", "shuffleReadBytes", "shuffleRead"),
    total("Shuffle read records", "shuffleReadRecords", "shuffleRead"),
    total("Broadcast size", "broadcastBytes", "broadcast"),
    total("Spill", "spillBytes", "spill"),
    total("Output size", "outputBytes", "output"),
  ];
  const columns: Column<Total>[] = [
    {
      title: "Total",
      cell: ({ name, meaning }) => term(meaning, name),
      value: ({ name, unit }) => (unit === "count" ? name : `${name} (${unit})`),
    },
    {
      title: "Value",
      numeric: true,
      cell: ({ unit, amount }) => (amount === undefined ? unknownMark() : FORMATS[unit](amount)),
      value: ({ amount }) => amount,
    },
  ];
  return pagedTable(
    { id: "run-totals", className: "listing", title: "Totals", columns, rows, fixedOrder: true },
    context,
  );
}
