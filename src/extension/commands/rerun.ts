import { withParams } from "../../experiments/entry-changes";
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
  const { name, entry } = runFromEvents(await catalogue.events(runId));
  if (!entry)
    throw new ShufflescopeError("This run does not record how it was started, so it cannot be repeated.");
  await launcher.launch(name, {
    workspace: catalogue.find(runId)!.group.workspace,
    source: { kind: "entry", name, entry: { ...withParams(entry, params), ...(repeats && { repeats }) } },
  });
}
