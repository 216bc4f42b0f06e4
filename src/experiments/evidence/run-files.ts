/** The files that document one run. */
import { countOf, formatCount } from "../../runs/format";
import { knownTotal, type Totals } from "../../runs/metrics";
import type { Run, Stage } from "../../runs/run";
import { distinctInputs, wallMs } from "../../runs/summary";
import { reportInput } from "../report";
import { repeatFile } from "./repeat-file";

const LONGEST_NAME = 80;

/** Part of a file's name, whatever the text holds. */
export function safeName(text: string): string {
  const start = Buffer.from(text).toString("utf8", 0, LONGEST_NAME);
  return start.replace(/[^\p{L}\p{N}_-]+/gu, "_").replace(/^_|_$/g, "");
}

/** Texts by file name. `home` is the folder that they will stand in. */
export function runFiles(run: Run, home: string): Map<string, string> {
  const files = new Map([["environment.json", `${JSON.stringify(circumstances(run), undefined, 2)}\n`]]);
  const digits = String(run.queries.at(-1)?.id).length;
  for (const { id, phase = "", plan } of run.queries) {
    const name = ["plan", String(id).padStart(digits, "0"), safeName(phase)].filter(Boolean).join("-");
    files.set(run.queries.length === 1 ? "plan.txt" : `${name}.txt`, `${plan.trimEnd()}\n`);
  }
  const stages = [...run.stages.values()].sort((a, b) => a.id - b.id);
  if (stages.length > 0) files.set("stages.txt", stages.map(printStage).join("\n"));
  const repeat = repeatFile(run, home);
  if (repeat) files.set("repeat.experiments.yaml", repeat);
  return files;
}

function circumstances(run: Run): object {
  const { id, name, algorithm, status, source, params, threads, environment, samplesMs, conclusion } = run;
  const totals = Object.keys(run.totals).map((total) => [
    total,
    knownTotal(run, total as keyof Totals) ?? null,
  ]);
  return {
    ...{ id, name, algorithm, status, origin: run.origin ?? "local", source },
    started: new Date(run.startTime).toISOString(),
    ...{ params, threads, environment },
    inputs: distinctInputs([run]).map(reportInput),
    headline: run.answer?.headline,
    conclusion: conclusion && [conclusion.text, conclusion.rerun?.reason].filter(Boolean).join(" "),
    totals: Object.fromEntries(totals) as object,
    wallMs: wallMs(run),
    samplesMs,
  };
}

/** An RDD program has no plan but this. */
function printStage({
  id,
  jobId,
  name,
  status,
  taskCount,
  parentIds,
  operators,
  shuffle,
  counters,
}: Stage): string {
  const parents = parentIds.length > 0 ? `, after stage ${parentIds.join(" and ")}` : "";
  const written = `${countOf(counters.shuffleWriteRecords, "record")}, ${formatCount(counters.shuffleWriteBytes)} bytes`;
  const lines = [
    `Stage ${id} of job ${jobId}: ${name} (${status}, ${countOf(taskCount, "task")}${parents})`,
    ...operators.map(
      ({ name, detail = name }) => `  ${detail.includes(name) ? detail : `${name} ${detail}`}`,
    ),
    ...(shuffle
      ? [
          `  => shuffle ${shuffle.id}, ${shuffle.partitioner}: ${status === "skipped" ? "written earlier" : written}`,
        ]
      : []),
  ];
  return `${lines.join("\n")}\n`;
}
