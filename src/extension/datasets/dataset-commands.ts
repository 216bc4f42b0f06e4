import { basename } from "node:path";
import * as vscode from "vscode";
import { saveFile } from "../commands/saving";
import { dataTargetOf } from "../commands/targets";
import type { DriverClient } from "../driver/driver-client";
import type { Launcher } from "../launcher";
import type { Workspaces } from "../workspaces";
import { askConversionTarget } from "./conversion-form";
import { getDataset } from "./get-dataset";
import type { PreviewPanel } from "./preview-panel";
import type { ReadOverrides } from "./read-overrides";

/** The commands on data. Each takes a file, a folder or a row of the Datasets view, and asks if it has none. */
export class DatasetCommands {
  constructor(
    private readonly driver: DriverClient,
    private readonly panel: PreviewPanel,
    private readonly overrides: ReadOverrides,
    private readonly launcher: Launcher,
    private readonly workspaces: Workspaces,
  ) {}

  async preview(argument: unknown): Promise<void> {
    const file = await dataTargetOf(argument, "Preview Dataset");
    if (file) void this.panel.show(file.fsPath);
  }

  async get(): Promise<void> {
    const [first] = await getDataset(this.driver);
    if (first === undefined) return;
    await vscode.commands.executeCommand("shufflescope.refreshDatasets");
    void this.panel.show(first);
  }

  async convertToParquet(argument: unknown): Promise<void> {
    const file = await dataTargetOf(argument, "Convert to Parquet");
    if (!file) return;
    const data = this.overrides.referenceTo(file.fsPath);
    const target = await askConversionTarget(data);
    if (!target) return;
    await saveFile(file);
    const name = `${basename(file.fsPath)} to Parquet`;
    await this.launcher.launch(name, {
      workspace: this.workspaces.of(file.fsPath),
      source: { kind: "conversion", name, data, ...target },
    });
  }
}
