/** A finished experiment, for people. */
import { basename } from "node:path";
import { inspect } from "node:util";
import type { FinishedExperiment } from "../experiments/running/runner";
import { compareRuns } from "../runs/compare/comparison";
import { countOf, formatBytes, formatCount, formatDuration, formatValue } from "../runs/format";
import { isResultTable } from "../runs/answers/result-table";
import { knownTotal, type Totals } from "../runs/metrics";
import type { Run, Stage } from "../runs/run";
import { gridPointLabel, wallMs } from "../runs/summary";
import { printAdvice } from "./advice";
import { printAnswer } from "./answer-tables";
import { printConclusions } from "./conclusions";
import { printReadings } from "./readings";
import { printRows } from "./result-table";
import { printable, printTable, type TableColumn } from "./terminal";

/** With more runs than this, their stages are left to the editor. */
const MOST_DETAILED_RUNS = 2;
const MOST_STAGES = 40;
const MOST_ROWS = 20;

export function printExperiment({ name, agree, runs }: FinishedExperiment): string {
  const { algorithm, axes, threads, samplesMs } = runs[0]!;
  const timing = samplesMs.length > 1 ? `, median of ${samplesMs.length} repeats after a warm-up` : "";
  const axisColumns = axes.map((axis): TableColumn<Run> => ({
    title: axis,
    cell: ({ params }) => formatValue(params[axis]),
  }));
  const isOneLabAnswer = agree && runs.every((run) => run.conclusion && run.question === runs[0]!.question);
  const sections = [
    `${name}: ${algorithm} on ${countOf(threads, "thread")}${timing}`,
    printReadings(runs),
    printTable(
      [...axisColumns, ...RUN_COLUMNS, ...(runs.some(({ totals }) => totals.spillBytes > 0) ? [SPILL] : [])],
      runs,
    ),
    ...(runs.length <= MOST_DETAILED_RUNS ? [...runs.map(printStages), ...printResults(runs)] : []),
    ...(runs.length > MOST_DETAILED_RUNS && isOneLabAnswer ? [printResult(runs[0]!)] : []),
    printAdvice(runs),
    verdict(agree, runs)
      .map((line) => `  ${line}`)
      .join("\n"),
    printConclusions(runs),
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
  return hasTwins ? ["Runs that differ only in how they were computed gave equal answers."] : [];
}

export function printStages(run: Run): string {
  const title = ["Stages", gridPointLabel(run)].filter(Boolean).join(" of ");
  const stages = [...run.stages.values()].sort((a, b) => a.id - b.id);
  if (stages.length === 0) return "";
  const rest =
    stages.length > MOST_STAGES ? `\n  … and ${formatCount(stages.length - MOST_STAGES)} more` : "";
  return `  ${title}\n${printTable(STAGE_COLUMNS, stages.slice(0, MOST_STAGES))}${rest}`;
}

/** Equal results are printed once. Others say whose they are. */
function printResults(runs: readonly Run[]): string[] {
  const texts = runs.map(printResult);
  if (new Set(texts).size === 1) return texts.slice(0, 1);
  return texts.map((text, i) => text && `  With ${gridPointLabel(runs[i]!)}\n\n${text}`);
}

/** A script's headline may be only the start of what it returned. */
function printResult({ algorithm, answer }: Run): string {
  if (isResultTable(answer?.result)) return printRows(answer.result, MOST_ROWS);
  if (algorithm !== "script") return answer ? printAnswer(answer) : "";
  if (answer?.headline === formatValue(answer?.result) || answer?.result === null) return "";
  return `  Result\n${inspect(answer?.result, { depth: 6, maxArrayLength: 40 }).replace(/^/gm, "  ")}`;
}

const sized = (bytes: number, records: number): string =>
  records === 0 ? "" : `${formatBytes(bytes)} / ${formatCount(records)}`;

const ifKnown =
  (name: keyof Totals, show: (totals: Totals) => string) =>
  (run: Run): string =>
    knownTotal(run, name) === undefined ? "unknown" : show(run.totals);

const SPILL: TableColumn<Run> = {
  title: "spill",
  align: "right",
  cell: ifKnown("spillBytes", ({ spillBytes }) => formatBytes(spillBytes)),
};

const RUN_COLUMNS: readonly TableColumn<Run>[] = [
  { title: "result", cell: ({ answer }) => answer?.headline ?? "" },
  { title: "time", align: "right", cell: (run) => formatDuration(wallMs(run)!) },
  { title: "stages", align: "right", cell: ifKnown("stages", ({ stages }) => formatCount(stages)) },
  {
    title: "shuffle / records",
    align: "right",
    cell: ifKnown("shuffleWriteBytes", (totals) =>
      sized(totals.shuffleWriteBytes, totals.shuffleWriteRecords),
    ),
  },
  {
    title: "broadcast",
    align: "right",
    cell: ifKnown("broadcastBytes", ({ broadcastBytes }) => formatBytes(broadcastBytes)),
  },
];

const STAGE_COLUMNS: readonly TableColumn<Stage>[] = [
  { title: "id", align: "right", cell: ({ id }) => String(id) },
  {
    title: "stage",
    cell: ({ name, place }) =>
      printable(place ? `${name} at ${basename(place.file)}:${place.line ?? 1}` : name, 120),
  },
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
