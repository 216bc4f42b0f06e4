/** The figures by which runs are held against each other, in a comparison and in a grid. */
import { knownTotal, type Totals } from "../../src/runs/metrics";
import type { RunSummary } from "../../src/runs/summary";
import type { Unit } from "../dom/columns";
import { HINTS } from "../run/glossary";

export interface Measure {
  readonly name: string;
  readonly unit: Unit;
  readonly hint?: string;
  /** Undefined where it is not known. */
  readonly of: (run: RunSummary) => number | undefined;
  /** It stands in the comparison's header. */
  readonly prominent?: boolean;
  /** It is a number of the answer, and no cost. */
  readonly ofResult?: boolean;
}

const total = (name: string, key: keyof Totals, unit: Unit, hint?: string): Measure => ({
  name,
  unit,
  hint,
  of: (run) => knownTotal(run, key),
});

export const WALL_TIME: Measure = {
  name: "Wall time",
  unit: "ms",
  hint: HINTS.wallTime,
  of: ({ wallMs }) => wallMs,
  prominent: true,
};

export const MEASURES: readonly Measure[] = [
  WALL_TIME,
  {
    name: "Peak memory",
    unit: "bytes",
    hint: HINTS.peakMemory,
    of: (run) => run.peakMemoryBytes,
    prominent: true,
  },
  { ...total("Input size", "inputBytes", "bytes", HINTS.input), prominent: true },
  total("Input records", "inputRecords", "count", HINTS.input),
  total("Files read", "filesRead", "count"),
  { ...total("Shuffle size", "shuffleWriteBytes", "bytes", HINTS.shuffle), prominent: true },
  total("Shuffle records", "shuffleWriteRecords", "count", HINTS.shuffle),
  { ...total("Broadcast size", "broadcastBytes", "bytes", HINTS.broadcast), prominent: true },
  { ...total("Spill", "spillBytes", "bytes", HINTS.spill), prominent: true },
  total("Output size", "outputBytes", "bytes", HINTS.output),
  total("Jobs", "jobs", "count", HINTS.job),
  total("Stages", "stages", "count", HINTS.stage),
  total("Tasks", "tasks", "count", HINTS.task),
];
