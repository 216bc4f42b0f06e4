import * as vscode from "vscode";
import { htmlReport } from "../../experiments/html-report/html-report";
import type { RunEvent } from "../../runs/events";
import { describeProblem, toProblem } from "../../runs/problem";
import { pickRun } from "../commands/run-picker";
import type { RunCatalogue } from "../model/run-catalogue";
import { apiPair } from "../model/run-group";
import { notificationText } from "../notification-text";
import { asShown, type Shown } from "../panel/panel-subject";
import { runIdsOf } from "../runs-view/run-node";
import type { FileSaver } from "./file-saver";

/**
 * Saves a report of the rows given. Without any, it holds what the panel shows, with the other runs of the same
 * launches, since the panel lists those too.
 */
export async function exportReport(
  args: readonly unknown[],
  onShow: Shown | undefined,
  catalogue: RunCatalogue,
  saver: FileSaver,
): Promise<void> {
  await catalogue.refresh();
  const isRecorded = (id: string): boolean => catalogue.find(id)?.row.summary !== undefined;
  const given = runIdsOf(args);
  const chosen = given.length > 0 ? given : (onShow ?? runIdsOf([await pickRun(catalogue, "Export Report")]));
  if (chosen.length === 0) return;
  const found = chosen.filter(isRecorded).map((id) => catalogue.find(id)!);
  const groups = [...new Set(found.map(({ group }) => group))];
  const rows = given.length > 0 ? found.map(({ row }) => row) : groups.flatMap((group) => group.rows);
  const first = found.map(({ row }) => row.id);
  const shown = given.length > 0 ? (apiPair({ rows }) ?? asShown(first.slice(0, 1))) : asShown(first);
  if (!shown) {
    void vscode.window.showInformationMessage("A report holds finished runs, and there is none here.");
    return;
  }

  const eventsOf = async (id: string): Promise<(readonly RunEvent[])[]> => {
    try {
      return [await catalogue.events(id)];
    } catch (error) {
      if (first.includes(id)) throw error;
      const warning = `A run is left out of the report. ${describeProblem(toProblem(error))}`;
      void vscode.window.showWarningMessage(notificationText(warning));
      return [];
    }
  };
  const title = [...new Set(groups.map(({ name }) => name))].join(", ");
  const data = await htmlReport({
    title,
    runs: (
      await Promise.all(
        rows
          .map(({ id }) => id)
          .filter(isRecorded)
          .map(eventsOf),
      )
    ).flat(),
    folders: groups.map(({ workspace }) => workspace),
    names: catalogue.names,
    shown,
  });
  await saver.save(title, { name: "report", format: "html", data }, groups[0]!.workspace);
}
