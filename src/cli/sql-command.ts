import { resolve } from "node:path";
import { text as readAll } from "node:stream/consumers";
import { takeOverProcess } from "../driver/own-process";
import { startExecutors } from "../driver/start-executors";
import { experimentOfSql } from "../experiments/definition/experiment";
import { reportedTotals, reportInput } from "../experiments/report";
import { RunStore } from "../experiments/store/run-store";
import { runExperiment } from "../experiments/running/runner";
import { soleWork, statementsOfFile } from "../experiments/sql/sql-text";
import { adviseOn } from "../runs/advice";
import { countOf, formatBytes, formatDuration } from "../runs/format";
import { describeProblem, ShufflescopeError } from "../runs/problem";
import type { ResultTable } from "../runs/answers/result-table";
import type { Run } from "../runs/run";
import { distinctInputs, wallMs } from "../runs/summary";
import { printAdvice } from "./advice";
import { cancelOnSignals, write } from "./process";
import { Progress } from "./progress";
import { printReadings } from "./readings";
import { printRows } from "./result-table";
import { type SparkFlags, sparkSettingsOf } from "./spark-flags";

interface Flags extends SparkFlags {
  readonly json?: boolean;
  readonly rows: number;
  readonly partitions?: number;
  readonly threads?: number;
  readonly memory?: number;
  readonly workspace?: string;
}

/** Stands for a file's name in the place of a fault. */
const SOURCE = "<query>";
const ROWS_IN_A_WRITE = 10_000;

export async function sqlCommand(query: string, flags: Flags): Promise<void> {
  const text = query === "-" ? await readAll(process.stdin) : query;
  const work = soleWork(statementsOfFile(SOURCE, text, process.cwd()));
  const defaults = { memoryMb: flags.memory, partitions: flags.partitions };
  const { backend: backends = [] } = flags;
  if (backends.length > 1)
    throw new ShufflescopeError(
      "sql takes one backend. To compare several, put the query in a file and run that.",
    );
  const experiment = {
    ...experimentOfSql("query", work, { defaults, backends, allowScripts: true }),
    place: undefined,
  };
  takeOverProcess();
  const progress = new Progress(process.stderr);
  const { runs } = await runExperiment(experiment, {
    pool: startExecutors(flags.threads),
    store: flags.workspace === undefined ? undefined : new RunStore(resolve(flags.workspace)),
    signal: cancelOnSignals(),
    spark: sparkSettingsOf(flags),
    onUpdate: progress.update,
  }).finally(() => progress.clear());

  const [run] = runs;
  if (!run) {
    console.error("Cancelled.");
    return;
  }
  const table = run.answer!.result as ResultTable;
  if (flags.json) await writeJson(run, table);
  else await write(`${toText(run, table, flags.rows)}\n`);
}

function toText(run: Run, table: ResultTable, mostRows: number): string {
  return [printRows(table, mostRows), printReadings([run]), printAdvice([run]), footer(run, table)]
    .filter(Boolean)
    .join("\n\n");
}

/** A row a line, in pieces, as all of them may be more than one string can hold. */
async function writeJson(run: Run, { columns, rows }: ResultTable): Promise<void> {
  await write(`{\n"columns": ${JSON.stringify(columns)},\n"rows": [`);
  for (let first = 0; first < rows.length; first += ROWS_IN_A_WRITE) {
    const lines = rows.slice(first, first + ROWS_IN_A_WRITE).map((row) => `\n${JSON.stringify(row)}`);
    await write((first > 0 ? "," : "") + lines.join());
  }
  const rest = {
    plan: run.queries.at(-1)!.plan,
    totals: reportedTotals(run),
    inputs: distinctInputs([run]).map(reportInput),
    advice: adviseOn(run),
    warnings: run.warnings.map(describeProblem),
  };
  await write(`\n],${JSON.stringify(rest, undefined, 1).slice(1)}\n`);
}

function footer(run: Run, { rowCount }: ResultTable): string {
  const { stages, inputBytes, shuffleWriteBytes, broadcastBytes, spillBytes } = reportedTotals(run);
  const sizes = Object.entries({
    read: inputBytes,
    shuffled: shuffleWriteBytes,
    broadcast: broadcastBytes,
    spilled: spillBytes,
  })
    .filter(([, bytes]) => bytes > 0)
    .map(([verb, bytes]) => `${formatBytes(bytes)} ${verb}`);
  const work = Number.isNaN(stages) ? " on Spark" : `: ${[countOf(stages, "stage"), ...sizes].join(", ")}`;
  return `  ${countOf(rowCount, "row")} in ${formatDuration(wallMs(run)!)}${work}`;
}
