import { join } from "node:path";
import * as vscode from "vscode";
import { type Dataset, GENERATED, MOST_SIZE, PUBLISHED } from "../../experiments/datasets/catalogue";
import type { DatasetOrder } from "../../protocol/datasets";
import { complaintAbout } from "../commands/typed-field";
import type { DriverClient } from "../driver/driver-client";

type Item = vscode.QuickPickItem & { readonly dataset?: Dataset };

const TITLE = "Get a Dataset";

/** Asks for a dataset of the catalogue, and has the driver write it. Gives its files, or none if dismissed or cancelled. */
export async function getDataset(driver: DriverClient): Promise<readonly string[]> {
  const dataset = await pickDataset();
  const details =
    dataset && (await (dataset.kind === "generated" ? askSize(dataset) : confirmDownload(dataset)));
  const parent = details && (await askParent());
  if (!dataset || !parent) return [];
  const title = `${dataset.kind === "generated" ? "Generating" : "Downloading"} ${dataset.title}`;
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title, cancellable: true },
    (progress, token) => {
      const cancellation = new AbortController();
      token.onCancellationRequested(() => cancellation.abort());
      let reported = 0;
      const report = (done: number): void => {
        progress.report({ increment: 100 * (done - reported) });
        reported = done;
      };
      return driver.getDataset({ id: dataset.id, parent, ...details }, report, cancellation.signal);
    },
  );
}

async function pickDataset(): Promise<Dataset | undefined> {
  const group = (label: string, datasets: readonly Dataset[]): Item[] => [
    { label, kind: vscode.QuickPickItemKind.Separator },
    ...datasets.map((dataset) => ({
      label: dataset.title,
      description: dataset.kind === "published" ? `from ${dataset.publisher}` : undefined,
      detail: dataset.description,
      dataset,
    })),
  ];
  const items = [...group("generated here", GENERATED), ...group("downloaded", PUBLISHED)];
  const options = {
    title: TITLE,
    placeHolder: "Choose a dataset",
    matchOnDetail: true,
    ignoreFocusOut: true,
  };
  return (await vscode.window.showQuickPick(items, options))?.dataset;
}

type Details = Pick<DatasetOrder, "size" | "seed">;

async function askSize({
  title,
  size: { unit, default: usual },
}: Dataset & { kind: "generated" }): Promise<Details | undefined> {
  const ask = async (
    name: string,
    prompt: string,
    value: number,
    min: number,
    max: number,
  ): Promise<number | undefined> => {
    const text = await vscode.window.showInputBox({
      title: `${title}: ${name}`,
      prompt,
      value: String(value),
      ignoreFocusOut: true,
      validateInput: (text) => complaintAbout({ name, kind: "integer", min, max }, text),
    });
    return text === undefined ? undefined : text.trim() === "" ? value : Number(text);
  };
  const size = await ask("size", `How many ${unit}?`, usual, 1, MOST_SIZE);
  const seed =
    size && (await ask("seed", "The same size and seed always give the same files.", 1, 0, 2 ** 30));
  return seed === undefined ? undefined : { size, seed };
}

async function confirmDownload({
  title,
  url,
  credit,
  licence,
}: Dataset & { kind: "published" }): Promise<Details | undefined> {
  const detail = `From ${url}\nBy ${credit}\nLicence: ${licence}`;
  return (
    (await vscode.window.showInformationMessage(`Download ${title}?`, { modal: true, detail }, "Download")) &&
    {}
  );
}

/** `data` in the workspace folder, or any folder in a window that has none. */
async function askParent(): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    const options = { title: "Folder for the dataset", canSelectFolders: true, canSelectFiles: false };
    return (await vscode.window.showOpenDialog(options))?.[0]?.fsPath;
  }
  const folder = folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick();
  return folder && join(folder.uri.fsPath, "data");
}
