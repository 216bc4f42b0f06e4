import * as vscode from "vscode";
import { isScriptFile } from "../../protocol/script-files";
import { declaredExperiments } from "../declared-experiments";
import type { Order } from "../driver/driver-client";
import { isExperimentFile } from "../file-kinds";
import type { Launcher } from "../launcher";
import { requireTrust } from "../trust";
import type { Workspaces } from "../workspaces";
import type { AlgorithmForm } from "./algorithm-form";
import { type Draft, entryOf, mainInput, titleOf } from "./draft";
import { saveEntry } from "./save-entry";
import { saveFile, saveImportable } from "./saving";
import {
  dataTargetOf,
  type ExperimentTarget,
  givenFile,
  pickExperiment,
  pickExperimentOrDataFile,
} from "./targets";

/**
 * The commands that start work. Each asks for what its arguments leave open. A menu passes the file and then
 * arguments of its own, so both are checked.
 */
export class LaunchCommands {
  constructor(
    private readonly form: AlgorithmForm,
    private readonly launcher: Launcher,
    private readonly workspaces: Workspaces,
  ) {}

  async runExperiment(file: unknown, name: unknown): Promise<void> {
    const target = await experimentOf(file, name);
    if (target) await this.launchExperiment(target);
  }

  async runLosingExecutor(file: unknown, name: unknown): Promise<void> {
    const target = await experimentOf(file, name);
    const loseExecutorAfterStage = target && (await askStage());
    if (target && loseExecutorAfterStage !== undefined)
      await this.launchExperiment(target, { defaults: { loseExecutorAfterStage } });
  }

  async runAlgorithm(file: unknown): Promise<void> {
    const target = await dataTargetOf(file, "Run Algorithm");
    if (target) await this.launchOnFile(target, false);
  }

  async runNamedAlgorithm(algorithm: string, file: unknown): Promise<void> {
    const answer = await this.form.forAlgorithm(algorithm, givenFile(file));
    if (!answer) return;
    if (answer.decision === "run") return this.launchDraft(answer.draft);
    const target = await saveEntry(answer.draft);
    if (!target) return;
    await saveInputs(answer.draft);
    await this.launchExperiment(target);
  }

  async compareApis(file: unknown, name: unknown): Promise<void> {
    let target = givenFile(file) ?? (await pickExperimentOrDataFile("Compare RDD vs DataFrame"));
    if (target instanceof vscode.Uri && isExperimentFile(target.path))
      target = await experimentOf(target, name, true);
    if (target instanceof vscode.Uri) await this.launchOnFile(target, true);
    else if (target) await this.launchExperiment(target, { compareApis: true });
  }

  private async launchExperiment(
    { file, name }: ExperimentTarget,
    options: Pick<Order, "compareApis" | "defaults"> = {},
  ): Promise<void> {
    const text = (await vscode.workspace.openTextDocument(file)).getText();
    const declared = declaredExperiments(file.path, text).find((each) => each.name === name);
    if (declared?.runsScript ?? isScriptFile(file.path)) {
      if (!requireTrust("Scripts run only in a trusted workspace, as they can do all that you can.")) return;
      await saveImportable();
    }
    await saveFile(file);
    await this.launcher.launch(name, {
      workspace: this.workspaces.of(file.fsPath),
      source: { kind: "file", file: file.fsPath, only: name },
      ...options,
    });
  }

  private async launchOnFile(file: vscode.Uri, compareApis: boolean): Promise<void> {
    await saveFile(file);
    const draft = await this.form.forFile(file, compareApis ? ["api"] : []);
    if (draft) await this.launchDraft(draft, compareApis);
  }

  private async launchDraft(draft: Draft, compareApis = false): Promise<void> {
    await saveInputs(draft);
    const name = titleOf(draft);
    await this.launcher.launch(name, {
      workspace: this.workspaces.of(mainInput(draft).path),
      source: { kind: "entry", name, entry: entryOf(draft) },
      compareApis,
    });
  }
}

async function saveInputs({ inputs }: Draft): Promise<void> {
  for (const { path } of Object.values(inputs)) await saveFile(vscode.Uri.file(path));
}

async function experimentOf(
  file: unknown,
  name: unknown,
  toCompare = false,
): Promise<ExperimentTarget | undefined> {
  if (!(file instanceof vscode.Uri)) return pickExperiment();
  return typeof name === "string" ? { file, name } : pickExperiment(file, toCompare);
}

async function askStage(): Promise<number | undefined> {
  const answer = await vscode.window.showInputBox({
    title: "Run and Lose an Executor",
    prompt: "After which stage? Later stages then compute again what the executor held.",
    value: "0",
    validateInput: (text) =>
      /^\s*\d{1,9}\s*$/.test(text) ? undefined : "Give the number of a stage, from 0.",
  });
  return answer === undefined ? undefined : Number(answer);
}
