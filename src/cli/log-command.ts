import { dirname, resolve } from "node:path";
import { openEvidence } from "../experiments/evidence";
import { checkReportPath, writeHtmlReport } from "../experiments/html-report/html-report";
import { RunStore } from "../experiments/store/run-store";
import type { RunEvent } from "../runs/events";
import { runFromEvents } from "../runs/reducer";
import { sliceRun } from "../runs/slice";
import { readEventLog } from "../spark/event-log/read-log";
import { writeEvidence } from "./evidence-command";
import { logDocument, printLog } from "./log-output";
import { cancelOnSignals, write } from "./process";
import { printable, showProblem } from "./terminal";

interface LogFlags {
  readonly json?: boolean;
  readonly follow?: boolean;
  readonly job?: number[];
  readonly query?: number[];
  readonly evidence?: string;
  readonly workspace?: string;
  readonly report?: string;
}

export async function logCommand(path: string, flags: LogFlags): Promise<void> {
  const { json, follow, job: jobIds, query: queryIds, workspace, report } = flags;
  if (report !== undefined) checkReportPath(resolve(report));
  if (flags.evidence !== undefined) await openEvidence(flags.evidence);
  const signal = cancelOnSignals();
  const all = await readEventLog(resolve(path), {
    follow,
    signal,
    onEvents: follow ? announceJobs : undefined,
  });
  // Ctrl+C is how following is ended, and what was read by then is the answer.
  if (!follow) signal.throwIfAborted();
  const events = (jobIds ?? queryIds) ? sliceRun(all, { jobIds, queryIds }) : all;
  const run = runFromEvents(events);
  if (workspace !== undefined) await new RunStore(resolve(workspace)).save(events);
  if (report !== undefined)
    await writeHtmlReport(resolve(report), {
      title: run.name,
      runs: [events],
      folders: [dirname(resolve(path))],
    });
  if (flags.evidence !== undefined) await writeEvidence(flags.evidence, [run]);
  for (const warning of run.warnings) console.error(`warning: ${showProblem(warning)}`);
  await write(`${json ? JSON.stringify(logDocument(run), undefined, 2) : printLog(run)}\n`);
}

function announceJobs(events: readonly RunEvent[]): void {
  for (const event of events) {
    if (event.type === "jobStarted")
      console.error(`Job ${event.job.id} started: ${printable(event.job.name)}`);
    if (event.type === "jobEnded") console.error(`Job ${event.jobId} ${event.ending.status}`);
  }
}
