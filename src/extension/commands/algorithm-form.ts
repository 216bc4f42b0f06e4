import { basename } from "node:path";
import * as vscode from "vscode";
import type { DatasetReference } from "../../protocol/datasets";
import type { AlgorithmDescription, ParameterDescription } from "../../protocol/driver-api";
import { isModelInput } from "../../protocol/experiment-format";
import type { InputInfo } from "../../runs/events";
import type { ReadOverrides } from "../datasets/read-overrides";
import type { DriverClient } from "../driver/driver-client";
import type { Workspaces } from "../workspaces";
import { type Draft, mainInput, parametersInPlay, titleOf, valueIn } from "./draft";
import { type Decision, pickStep } from "./draft-review";
import { guessInput, pickInput } from "./input-files";
import { askParameter } from "./parameter-prompts";

/**
 * Gathers an experiment entry. The questions derive from the driver's catalogue, so a new algorithm needs no
 * code here. Every answer is undefined if a question is dismissed.
 */
export class AlgorithmForm {
  constructor(
    private readonly driver: DriverClient,
    private readonly overrides: ReadOverrides,
    private readonly workspaces: Workspaces,
  ) {}

  /** Asks in turn for an algorithm to run on `file`, its other inputs, and its main parameters but the `fixed`. */
  async forFile(file: vscode.Uri, fixed: readonly string[]): Promise<Draft | undefined> {
    const [algorithms] = await Promise.all([
      this.driver.algorithms(),
      // A file that cannot be read is refused before any question.
      this.driver.inspect(this.overrides.referenceTo(file.fsPath)),
    ]);
    const algorithm = await pickAlgorithm(algorithms);
    const form = algorithm && (await pickInputForm(algorithm, file));
    if (!algorithm || !form) return undefined;
    const draft = await this.withInputs({ algorithm, params: {} }, form, file.fsPath);
    return draft && this.withAnswers(draft, ({ name, prominent }) => !!prominent && !fixed.includes(name));
  }

  /** Asks only for what has no default and cannot be guessed, and then shows all that can be changed. */
  async forAlgorithm(
    name: string,
    file?: vscode.Uri,
  ): Promise<{ draft: Draft; decision: Decision } | undefined> {
    const algorithm = (await this.driver.algorithms()).find((each) => each.name === name)!;
    const form = algorithm.inputForms[0]!;
    const role = form.find((each) => !isModelInput(each))!;
    const data = file ?? (await guessInput(role)) ?? (await pickInput(role, algorithm.title));
    let draft = data && (await this.withInputs({ algorithm, params: {} }, form, data.fsPath));
    while (draft) {
      draft = await this.withAnswers(draft, () => false);
      const step = draft && (await pickStep(draft));
      if (!draft || !step) return undefined;
      if ("decision" in step) return { draft, decision: step.decision };
      // To dismiss one of these questions is to go back to the list.
      if ("parameter" in step) draft = (await this.withAnswer(draft, step.parameter)) ?? draft;
      else if ("input" in step) draft = (await this.withInput(draft, step.input)) ?? draft;
      else draft = (await this.withInputs(draft, step.form, mainInput(draft).path)) ?? draft;
    }
    return undefined;
  }

  /** `data` is the form's first input that is no model. */
  private async withInputs(
    { algorithm, params }: Pick<Draft, "algorithm" | "params">,
    form: readonly string[],
    data: string,
  ): Promise<Draft | undefined> {
    const first = form.find((role) => !isModelInput(role))!;
    const inputs: Record<string, DatasetReference> = { [first]: this.overrides.referenceTo(data) };
    const draft = { algorithm, params, inputs, folder: this.workspaces.folderOf(data) };
    for (const role of form.filter((each) => each !== first)) {
      const guess = isModelInput(role) ? await guessInput(role) : undefined;
      const file = guess ?? (await pickInput(role, titleOf(draft)));
      if (!file) return undefined;
      inputs[role] = this.referenceTo(role, file);
    }
    return draft;
  }

  private async withInput(draft: Draft, role: string): Promise<Draft | undefined> {
    const file = await pickInput(role, titleOf(draft));
    return file && { ...draft, inputs: { ...draft.inputs, [role]: this.referenceTo(role, file) } };
  }

  private referenceTo(role: string, { fsPath: path }: vscode.Uri): DatasetReference {
    return isModelInput(role) ? { path, options: {} } : this.overrides.referenceTo(path);
  }

  /** Asks for the `wanted` parameters, and for the required ones that have no value. An answer can bring in others. */
  private async withAnswers(
    start: Draft,
    wanted: (parameter: ParameterDescription) => boolean,
  ): Promise<Draft | undefined> {
    const asked = new Set<ParameterDescription>();
    for (let draft: Draft | undefined = start; draft;) {
      const known: Draft = draft;
      const next = parametersInPlay(known).find(
        (each) => (wanted(each) && !asked.has(each)) || (each.required && valueIn(known, each) === undefined),
      );
      if (!next) return draft;
      asked.add(next);
      draft = await this.withAnswer(known, next);
    }
    return undefined;
  }

  private async withAnswer(draft: Draft, parameter: ParameterDescription): Promise<Draft | undefined> {
    const inspect = async (name?: string): Promise<InputInfo | undefined> => {
      const input = name === undefined ? mainInput(draft) : draft.inputs[name];
      return input && (await this.driver.inspect(input));
    };
    const response = await askParameter(parameter, valueIn(draft, parameter), inspect, titleOf(draft));
    return response && { ...draft, params: { ...draft.params, [parameter.name]: response.value } };
  }
}

async function pickAlgorithm(
  algorithms: readonly AlgorithmDescription[],
): Promise<AlgorithmDescription | undefined> {
  const items = algorithms.map((algorithm) => ({
    label: algorithm.title,
    description: algorithm.name,
    detail: algorithm.description,
    algorithm,
  }));
  const options = {
    title: "Algorithm",
    placeHolder: "Choose an algorithm",
    matchOnDescription: true,
    ignoreFocusOut: true,
  };
  return (await vscode.window.showQuickPick(items, options))?.algorithm;
}

async function pickInputForm(
  { name, inputForms }: AlgorithmDescription,
  file: vscode.Uri,
): Promise<readonly string[] | undefined> {
  if (inputForms.length === 1) return inputForms[0];
  const items = inputForms.map((form) => ({
    label: form.length === 1 ? "This file alone" : `With a separate ${form.slice(1).join(" and ")} file`,
    description: `${basename(file.fsPath)} as ${form[0]!}`,
    form,
  }));
  const title = `${name} on ${basename(file.fsPath)}: inputs`;
  const options = { title, placeHolder: "Choose the inputs", ignoreFocusOut: true };
  return (await vscode.window.showQuickPick(items, options))?.form;
}
