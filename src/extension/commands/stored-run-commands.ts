import * as vscode from "vscode";
import type { GridRow } from "../../protocol/panel-messages";
import { countOf } from "../../runs/format";
import type { RunCatalogue } from "../model/run-catalogue";
import { apiPair } from "../model/run-group";
import { asShown } from "../panel/panel-subject";
import type { RunPanel } from "../panel/run-panel";
import { runIdsOf, type RunNode } from "../runs-view/run-node";
import { pickRun } from "./run-picker";

/** The commands on stored runs. They take run ids or rows of the Runs view, and ask for what is missing. */
export class StoredRunCommands {
  constructor(
    private readonly catalogue: RunCatalogue,
    private readonly panel: RunPanel,
  ) {}

  async showRun(args: readonly unknown[]): Promise<void> {
    await this.catalogue.refresh();
    const ids = runIdsOf(Array.isArray(args[0]) ? args[0] : args.slice(0, 1));
    const rows = ids.flatMap((id) => this.catalogue.find(id)?.row ?? []);
    const shown = apiPair({ rows }) ?? asShown([ids[0] ?? (await pickRun(this.catalogue, "Show Run"))]);
    if (shown) this.panel.show(shown);
  }

  async compareRuns(args: readonly unknown[]): Promise<void> {
    await this.catalogue.refresh();
    const ids = runIdsOf(args);
    const pick = (placeHolder: string, other?: string): Promise<string | undefined> =>
      pickRun(
        this.catalogue,
        "Compare Runs",
        placeHolder,
        ({ id }) => id !== other && (ids.length <= 2 || ids.includes(id)),
      );
    const [givenLeft, givenRight] = ids.length > 2 ? [] : ids;
    const left = givenLeft ?? (await pick("Choose the first run"));
    if (left === undefined) return;
    const right = givenRight ?? (await pick("Choose the run to compare it with", left));
    if (right !== undefined) this.panel.show([left, right]);
  }

  /** Names a run, or a launch if that is the row given. */
  async renameRun(args: readonly unknown[]): Promise<void> {
    const [id = ""] = await this.finishedRuns(args.slice(0, 1), "Rename Run");
    const found = this.catalogue.find(id);
    if (!found) return;
    const { group, row } = found;
    const isGroup = (args[0] as RunNode | undefined)?.kind === "group" || group.rows.length === 1;
    const name = await vscode.window.showInputBox({
      title: "Rename Run",
      prompt: "Leave it empty for the original name.",
      value: isGroup && !row.renamed ? group.name : row.label,
    });
    if (name !== undefined) await this.catalogue.rename(group, isGroup && !row.renamed ? group.id : id, name);
  }

  async pinRun(args: readonly unknown[], pin: boolean): Promise<void> {
    const wanted = ({ pinned = false }: GridRow): boolean => pinned !== pin;
    await this.catalogue.pin(await this.finishedRuns(args, pin ? "Pin Run" : "Unpin Run", wanted), pin);
  }

  async deleteRun(args: readonly unknown[]): Promise<void> {
    const node = args[0] as RunNode | undefined;
    if (node?.kind === "damaged") {
      if (await confirmDeletion("this unreadable run")) await this.catalogue.deleteDamaged(node.problem);
      return;
    }
    const ids = await this.finishedRuns(args, "Delete Run");
    const pinned = ids.filter((id) => this.catalogue.find(id)?.row.pinned).length;
    const note = pinned > 0 ? `That includes ${countOf(pinned, "pinned run")}. ` : "";
    if (ids.length > 0 && (await confirmDeletion(countOf(ids.length, "stored run"), note)))
      await this.catalogue.delete(ids);
  }

  async deleteUnpinnedRuns(): Promise<void> {
    await this.catalogue.refresh();
    const finished = this.catalogue.groups.flatMap(({ running, rows }) => (running ? [] : rows));
    const ids = finished.flatMap(({ id, pinned }) => (pinned ? [] : [id]));
    if (ids.length === 0) void vscode.window.showInformationMessage("There is no unpinned run.");
    else if (await confirmDeletion(countOf(ids.length, "unpinned run"))) await this.catalogue.delete(ids);
  }

  /** The runs given or picked, or none if one of them is still running. */
  private async finishedRuns(
    args: readonly unknown[],
    title: string,
    wanted?: (row: GridRow) => boolean,
  ): Promise<string[]> {
    await this.catalogue.refresh();
    const given = runIdsOf(args);
    const ids =
      given.length > 0 ? given : runIdsOf([await pickRun(this.catalogue, title, undefined, wanted)]);
    if (!ids.some((id) => this.catalogue.find(id)?.group.running)) return ids;
    void vscode.window.showInformationMessage("This experiment is still running. Cancel it first.");
    return [];
  }
}

async function confirmDeletion(what: string, note = ""): Promise<boolean> {
  const options = { modal: true, detail: `${note}This cannot be undone.` };
  return (await vscode.window.showWarningMessage(`Delete ${what}?`, options, "Delete")) !== undefined;
}
