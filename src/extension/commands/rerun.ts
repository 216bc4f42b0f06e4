import * as vscode from "vscode";
import { valuesOf, withParams, WRITTEN } from "../../experiments/definition/entry-changes";
import type { Rerun } from "../../protocol/panel-messages";
import { ShufflescopeError } from "../../runs/problem";
import { runFromEvents } from "../../runs/reducer";
import type { Launcher } from "../launcher";
import type { RunCatalogue } from "../model/run-catalogue";

/** Launches a run's whole experiment again, as it stood then, with some changes. */
export async function rerun(
  catalogue: RunCatalogue,
  launcher: Launcher,
  { runId, params = {}, repeats }: Rerun,
): Promise<void> {
  const { name, entry, params: earlier } = runFromEvents(await catalogue.events(runId));
  if (!entry)
    throw new ShufflescopeError("This run does not record how it was started, so it cannot be repeated.");
  const written = entry.algorithm ? Object.values(valuesOf(earlier, WRITTEN)) : [];
  const needsLeave = written.length > 0 && earlier.overwrite !== true;
  if (needsLeave && !(await mayReplace(written as string[]))) return;
  const changed = withParams(entry, { ...params, ...(needsLeave && { overwrite: true }) });
  await launcher.launch(name, {
    workspace: catalogue.find(runId)!.group.workspace,
    source: { kind: "entry", name, entry: { ...changed, ...(repeats && { repeats }) } },
  });
}

async function mayReplace(paths: readonly string[]): Promise<boolean> {
  const question = `Running this again writes to ${paths.join(" and ")}. Replace what is there?`;
  return (await vscode.window.showWarningMessage(question, { modal: true }, "Replace")) !== undefined;
}
