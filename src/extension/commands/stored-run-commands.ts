import * as vscode from "vscode";
import { countOf } from "../../runs/format";
import type { RunCatalogue } from "../model/run-catalogue";
import { apiPair } from "../model/run-group";
import { asShown } from "../panel/panel-subject";
import type { RunPanel } from "../panel/run-panel";
import { describeRow, formatStart } from "../runs-view/run-captions";
import { runIdsOf } from "../runs-view/run-node";

/** The commands on stored runs. They take run ids or rows of the Runs view, and ask for what is missing. */
export class StoredRunCommands {
  constructor(
    private readonly catalogue: RunCatalogue,
    private readonly panel: RunPanel,
  ) {}

  async showRun(args: readonly unknown[]): Promise<void> {
    await this.catalogue.refresh();
    const ids = runIdsOf(args.slice(0, 1));
    const rows = ids.flatMap((id) => this.catalogue.find(id)?.row ?? []);
    const shown = apiPair({ rows }) ?? asShown([ids[0] ?? (await this.pick("Show Run", "Choose a run"))]);
    if (shown) this.panel.show(shown);
  }

  async compareRuns(args: readonly unknown[]): Promise<void> {
    await this.catalogue.refresh();
    const ids = runIdsOf(args);
    const among = ids.length > 2 ? ids : undefined;
    const [givenLeft, givenRight] = among ? [] : ids;
    const left = givenLeft ?? (await this.pick("Compare Runs", "Choose the first run", among));
    if (left === undefined) return;
    const others = (among ?? this.allIds()).filter((id) => id !== left);
    const right =
      givenRight ?? (await this.pick("Compare Runs", "Choose the run to compare it with", others));
    if (right !== undefined) this.panel.show([left, right]);
  }

  async deleteRun(args: readonly unknown[]): Promise<void> {
    await this.catalogue.refresh();
    const given = runIdsOf(args);
    const ids = (given.length > 0 ? given : [await this.pick("Delete Run", "Choose a run")]).filter(
      (id) => id !== undefined,
    );
    if (ids.length === 0) return;
    if (ids.some((id) => this.catalogue.find(id)?.group.running)) {
      void vscode.window.showInformationMessage("This experiment is still running. Cancel it first.");
      return;
    }
    const question = `Delete ${countOf(ids.length, "stored run")}?`;
    const options = { modal: true, detail: "This cannot be undone." };
    if (await vscode.window.showWarningMessage(question, options, "Delete")) await this.catalogue.delete(ids);
  }

  private allIds(): string[] {
    return this.catalogue.groups.flatMap(({ rows }) => rows.map(({ id }) => id));
  }

  private async pick(title: string, placeHolder: string, among = this.allIds()): Promise<string | undefined> {
    const wanted = new Set(among);
    const items = this.catalogue.groups.flatMap((group) =>
      group.rows
        .filter(({ id }) => wanted.has(id))
        .map((row) => ({
          id: row.id,
          label: row.label ? `${group.name}: ${row.label}` : group.name,
          description: formatStart(group.startTime),
          detail: describeRow(group, row),
        })),
    );
    if (items.length === 0) {
      void vscode.window.showInformationMessage("There is no run to choose. Run an experiment first.");
      return undefined;
    }
    return (await vscode.window.showQuickPick(items, { title, placeHolder, matchOnDetail: true }))?.id;
  }
}
