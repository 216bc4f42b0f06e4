/** What is measured of a task, in the Spark UI's order. */
import type { TaskMetrics } from "../../src/runs/metrics";
import type { Task } from "../../src/runs/run";
import { isMeasured, schedulingMs } from "../../src/runs/stages/stage-time";
import type { Unit } from "../dom/columns";
import type { Term } from "../run/glossary";

interface Measure {
  readonly title: string;
  readonly term: Term;
  readonly unit: Unit;
  readonly of: (task: Task) => number | undefined;
}

type Metric = {
  [Name in keyof TaskMetrics]-?: TaskMetrics[Name] extends number | undefined ? Name : never;
}[keyof TaskMetrics];

const metric = (title: string, name: Metric, meaning: Term): Measure => ({
  title,
  term: meaning,
  unit: name.endsWith("Bytes") ? "bytes" : name.endsWith("Ms") ? "ms" : "count",
  of: ({ metrics }) => metrics?.[name],
});

export const MEASURES: readonly Measure[] = [
  {
    title: "Duration",
    term: "duration",
    unit: "ms",
    of: ({ startTime, endTime }) => (endTime === undefined ? undefined : endTime - startTime),
  },
  metric("GC time", "gcMs", "gc"),
  {
    title: "Scheduler delay",
    term: "scheduling",
    unit: "ms",
    of: (task) => (isMeasured(task) ? schedulingMs(task) : undefined),
  },
  metric("Peak memory", "peakMemoryBytes", "taskMemory"),
  metric("Input size", "inputBytes", "input"),
  metric("Input records", "inputRecords", "input"),
  metric("Output size", "outputBytes", "output"),
  metric("Output records", "outputRecords", "output"),
  metric("Shuffle read size", "shuffleReadBytes", "shuffleRead"),
  metric("Shuffle read records", "shuffleReadRecords", "shuffleRead"),
  metric("Shuffle write size", "shuffleWriteBytes", "shuffleWrite"),
  metric("Shuffle write records", "shuffleWriteRecords", "shuffleWrite"),
  metric("Spill", "spillBytes", "spill"),
  metric("Result size", "resultBytes", "resultSize"),
];
