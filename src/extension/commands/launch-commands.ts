import * as vscode from "vscode";
import { ShufflescopeError } from "../../runs/problem";
import type { DriverClient } from "../driver/driver-client";
import { isExperimentFile } from "../file-kinds";
import type { Launcher } from "../launcher";
import type { Workspaces } from "../workspaces";
import { askEntry } from "./algorithm-form";
import { type ExperimentTarget, pickDataFile, pickExperiment, pickExperimentOrDataFile } from "./targets";

/**
 * The commands that start work. Each asks for what its arguments leave open. A menu passes the file and then
 * arguments of its own, so both are checked.
 */
export class LaunchCommands {
  constructor(
    private readonly driver: DriverClient,
    private readonly launcher: Launcher,
    private readonly workspaces: Workspaces,
  ) {}

  async runExperiment(file: unknown, name: unknown): Promise<void> {
    const target = await experimentOf(file, name);
    if (target) await this.launchExperiment(target, false);
  }

  async runAlgorithm(file: unknown): Promise<void> {
    const target =
      file instanceof vscode.Uri ? file : await pickDataFile("Run Algorithm", "Choose a data file");
    if (target) await this.launchOnFile(target, false);
  }

  async compareApis(file: unknown, name: unknown): Promise<void> {
    let target =
      file instanceof vscode.Uri ? file : await pickExperimentOrDataFile("Compare RDD vs DataFrame");
    if (target instanceof vscode.Uri && isExperimentFile(target.path))
      target = await experimentOf(target, name);
    if (target instanceof vscode.Uri) await this.launchOnFile(target, true);
    else if (target) await this.launchExperiment(target, true);
  }

  private async launchExperiment({ file, name }: ExperimentTarget, compareApis: boolean): Promise<void> {
    await saveIfDirty(file);
    await this.launcher.launch(name, {
      workspace: this.workspaces.of(file.fsPath),
      source: { kind: "file", file: file.fsPath, only: name },
      compareApis,
    });
  }

  private async launchOnFile(file: vscode.Uri, compareApis: boolean): Promise<void> {
    await saveIfDirty(file);
    const source = await askEntry(this.driver, file, compareApis ? ["api"] : []);
    if (!source) return;
    await this.launcher.launch(source.name, {
      workspace: this.workspaces.of(file.fsPath),
      source,
      compareApis,
    });
  }
}

async function experimentOf(file: unknown, name: unknown): Promise<ExperimentTarget | undefined> {
  if (!(file instanceof vscode.Uri)) return pickExperiment();
  return typeof name === "string" ? { file, name } : pickExperiment(file);
}

/** The driver reads from the disk, and must see what the user sees. */
async function saveIfDirty(file: vscode.Uri): Promise<void> {
  const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
  if (!document?.isDirty) return;
  if (await document.save()) return;
  throw new ShufflescopeError("This file could not be saved, so it was not run.", { file: file.fsPath });
}
