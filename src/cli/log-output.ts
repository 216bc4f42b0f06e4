/** What `log` prints. The document of `--json` is a public contract: only add to it. */
import { adviseOn } from "../runs/advice";
import { countOf, formatBytes, formatCount, formatDuration } from "../runs/format";
import { knownTotal, type Totals } from "../runs/metrics";
import { describeProblem } from "../runs/problem";
import type { QueryInfo } from "../runs/query";
import type { Job, Run, Stage } from "../runs/run";
import { wallMs } from "../runs/summary";
import { printAdvice } from "./advice";
import { printStages } from "./tables";
import { printable, printTable, type TableColumn } from "./terminal";

const MOST_ROWS = 60;

const statusOf = ({ status, unfinished }: Run | Job | Stage): string => (unfinished ? "unfinished" : status);

export function logDocument(run: Run): object {
  const known = (totals: Totals): Record<string, number | null> =>
    Object.fromEntries(
      Object.keys(totals).map((name) => [name, knownTotal({ ...run, totals }, name as keyof Totals) ?? null]),
    );
  const jobs = [...run.jobs.values()];
  return {
    name: run.name,
    ...run.params,
    status: statusOf(run),
    wallMs: wallMs(run),
    totals: known(run.totals),
    stages: [...run.stages.values()]
      .sort((a, b) => a.id - b.id)
      .map((stage) => {
        const { id, name, parentIds, counters, tasks, startTime } = stage;
        const ran = startTime === undefined ? 0 : 1;
        const totals = known({ jobs: ran, stages: ran, tasks: tasks.size, ...counters, broadcastBytes: 0 });
        return { id, name, status: statusOf(stage), parentIds, totals };
      }),
    jobs: jobs.map((job) => {
      const { id, name, queryId = null, stageIds } = job;
      return { id, name, status: statusOf(job), queryId, stageIds };
    }),
    queries: run.queries.map(({ id, description, plan }) => ({ id, description, plan })),
    advice: adviseOn(run),
    warnings: run.warnings.map(describeProblem),
  };
}

export function printLog(run: Run): string {
  const { jobs, stages, tasks, inputBytes, shuffleWriteBytes, spillBytes, outputBytes } = run.totals;
  const version = typeof run.params.spark === "string" ? ` on Spark ${run.params.spark}` : "";
  const sizes = Object.entries({
    input: inputBytes,
    shuffle: shuffleWriteBytes,
    spill: spillBytes,
    output: outputBytes,
  });
  const sections = [
    `${printable(run.name + version)}: ${statusOf(run)}, ${formatDuration(wallMs(run)!)}`,
    `  ${countOf(jobs, "job")}, ${countOf(stages, "stage")}, ${countOf(tasks, "task")}; ` +
      sizes.map(([name, bytes]) => `${name} ${formatBytes(bytes)}`).join(", "),
    printList("Jobs (choose with --job)", JOB_COLUMNS, [...run.jobs.values()]),
    printList("Queries (choose with --query)", QUERY_COLUMNS, run.queries),
    printStages(run),
    run.queries.length === 1
      ? `  Plan\n${run.queries[0]!.plan.replace(/^.*/gm, (line) => `  ${printable(line)}`)}`
      : "",
    printAdvice([run]),
  ];
  return sections.filter(Boolean).join("\n\n");
}

function printList<Row>(title: string, columns: readonly TableColumn<Row>[], rows: readonly Row[]): string {
  if (rows.length === 0) return "";
  const rest = rows.length > MOST_ROWS ? `\n  … and ${formatCount(rows.length - MOST_ROWS)} more` : "";
  return `  ${title}\n${printTable(columns, rows.slice(0, MOST_ROWS))}${rest}`;
}

const JOB_COLUMNS: readonly TableColumn<Job>[] = [
  { title: "id", align: "right", cell: ({ id }) => String(id) },
  { title: "job", cell: ({ name }) => printable(name, 60) },
  { title: "query", align: "right", cell: ({ queryId }) => String(queryId ?? "") },
  { title: "status", cell: statusOf },
  { title: "time", align: "right", cell: ({ startTime, endTime }) => formatDuration(endTime! - startTime) },
];

const QUERY_COLUMNS: readonly TableColumn<QueryInfo>[] = [
  { title: "id", align: "right", cell: ({ id }) => String(id) },
  { title: "query", cell: ({ description = "" }) => printable(description, 80) },
];
