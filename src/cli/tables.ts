/** A finished experiment, for people. */
import type { FinishedExperiment } from "../experiments/runner";
import { compareRuns } from "../runs/comparison";
import { countOf, formatBytes, formatCount, formatDuration, formatValue } from "../runs/format";
import type { Run, Stage } from "../runs/run";
import { gridPointLabel, wallMs } from "../runs/summary";
import { printTable, type TableColumn } from "./terminal";

/** With more runs than this, their stages are left to the editor. */
const MOST_DETAILED_RUNS = 2;

export function printExperiment({ name, agree, runs }: FinishedExperiment): string {
  const { algorithm, axes, threads, samplesMs } = runs[0]!;
  const timing = samplesMs.length > 1 ? `, median of ${samplesMs.length} repeats after a warm-up` : "";
  const axisColumns = axes.map((axis): TableColumn<Run> => ({
    title: axis,
    cell: ({ params }) => formatValue(params[axis]),
  }));
  const sections = [
    `${name}: ${algorithm} on ${countOf(threads, "thread")}${timing}`,
    printTable([...axisColumns, ...RUN_COLUMNS], runs),
    ...(runs.length <= MOST_DETAILED_RUNS ? runs.map(printStages) : []),
    verdict(agree, runs)
      .map((line) => `  ${line}`)
      .join("\n"),
  ];
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

function verdict(agree: boolean, runs: readonly Run[]): string[] {
  if (!agree)
    return ["DISAGREEMENT: runs that must give the same answer did not. Compare them in the editor."];
  const [left, right] = runs;
  if (left && right && runs.length === 2) {
    const { answers, timing } = compareRuns(left, right);
    return [
      answers === "equal" ? "The answers are equal." : "The answers differ, as the parameters do.",
      timing ?? "",
    ];
  }
  const hasTwins = new Set(runs.map(({ question }) => question)).size < runs.length;
  return hasTwins ? ["Runs that differ only in api or partitions gave equal answers."] : [];
}

function printStages(run: Run): string {
  const title = ["Stages", gridPointLabel(run)].filter(Boolean).join(" of ");
  return `  ${title}\n${printTable(STAGE_COLUMNS, [...run.stages.values()])}`;
}

const sized = (bytes: number, records: number): string =>
  records === 0 ? "" : `${formatBytes(bytes)} / ${formatCount(records)}`;

const RUN_COLUMNS: readonly TableColumn<Run>[] = [
  { title: "result", cell: ({ answer }) => answer?.headline ?? "" },
  { title: "time", align: "right", cell: (run) => formatDuration(wallMs(run)!) },
  { title: "stages", align: "right", cell: ({ totals }) => formatCount(totals.stages) },
  {
    title: "shuffle / records",
    align: "right",
    cell: ({ totals }) => sized(totals.shuffleWriteBytes, totals.shuffleWriteRecords),
  },
  { title: "broadcast", align: "right", cell: ({ totals }) => formatBytes(totals.broadcastBytes) },
];

const STAGE_COLUMNS: readonly TableColumn<Stage>[] = [
  { title: "id", align: "right", cell: ({ id }) => String(id) },
  { title: "stage", cell: ({ name }) => name },
  { title: "tasks", align: "right", cell: ({ tasks }) => formatCount(tasks.size) },
  {
    title: "time",
    align: "right",
    cell: ({ status, startTime, endTime }) =>
      startTime && endTime ? formatDuration(endTime - startTime) : status,
  },
  {
    title: "input / records",
    align: "right",
    cell: ({ counters }) => sized(counters.inputBytes, counters.inputRecords),
  },
  {
    title: "shuffle write / records",
    align: "right",
    cell: ({ counters }) => sized(counters.shuffleWriteBytes, counters.shuffleWriteRecords),
  },
];
