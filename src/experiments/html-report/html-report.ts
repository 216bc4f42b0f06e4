import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { replaceFile } from "../../formats/write/replace-file";
import type { PanelState } from "../../protocol/panel-messages";
import type { ReportedExperiment } from "../../protocol/report-data";
import { runsAgree } from "../../runs/compare/comparison";
import type { RunEvent } from "../../runs/events";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import { runFromEvents } from "../../runs/reducer";
import type { Run } from "../../runs/run";
import { gridPointLabel, summarize } from "../../runs/summary";
import { withoutPrivatePaths } from "./private-paths";
import { reportPage } from "./report-page";

export interface ReportContents {
  readonly title: string;
  /** The events of each run. The runs of one launch become one experiment. */
  readonly runs: readonly (readonly RunEvent[])[];
  /** Paths inside these folders are shown relative to them. */
  readonly folders: readonly string[];
  /** What it opens on; by default the first run. */
  readonly shown?: PanelState["shown"];
  /** By the id of a run or a group, the names that the user has given. */
  readonly names?: ReadonlyMap<string, string>;
}

/** One page that needs no network. */
export async function htmlReport(contents: ReportContents): Promise<string> {
  const known = [
    ...contents.folders.map((path) => ({ path, alias: "" })),
    { path: __dirname, alias: "shufflescope" },
  ];
  const events = withoutPrivatePaths(contents.runs, known);
  const runs = events.map(runFromEvents);
  const experiments = [...new Set(runs.map(({ groupId }) => groupId))].map((id) =>
    experimentOf(
      runs.filter(({ groupId }) => groupId === id),
      contents.names,
    ),
  );
  const shown = contents.shown ?? experiments[0]?.shown;
  if (!shown) throw new ShufflescopeError("There is no run to put in a report.");
  const byId = new Map(runs.map(({ id }, index) => [id, events[index]!]));
  return reportPage({ title: contents.title, experiments, shown }, byId, join(__dirname, "webview"));
}

/** To call before the work, so that a slip neither costs a long run nor replaces a data file. */
export function checkReportPath(file: string): void {
  if (!/\.html?$/i.test(file))
    throw new ShufflescopeError("The name of a report must end in .html.", { file });
}

/** An earlier report stays whole if this one cannot be written. */
export async function writeHtmlReport(file: string, contents: ReportContents): Promise<void> {
  checkReportPath(file);
  const page = await htmlReport(contents);
  try {
    await mkdir(dirname(file), { recursive: true });
    await replaceFile(file, page);
  } catch (error) {
    throw new ShufflescopeError(`The report could not be written: ${toProblem(error).message}`, { file });
  }
}

function experimentOf(runs: readonly Run[], names: ReportContents["names"]): ReportedExperiment {
  const answered = runs.filter(({ status }) => status === "succeeded");
  const comparable = new Set(answered.map(({ question }) => question)).size < answered.length;
  return {
    name: names?.get(runs[0]!.groupId) ?? runs[0]!.name,
    grid: runs.map((run) => ({
      id: run.id,
      label: names?.get(run.id) ?? gridPointLabel(run),
      renamed: names?.has(run.id),
      summary: summarize(run),
    })),
    agree: comparable ? runsAgree(answered) : undefined,
    firstTab: runs[0]!.algorithm === "explain" ? "plan" : undefined,
    shown: [runs[0]!.id],
  };
}
