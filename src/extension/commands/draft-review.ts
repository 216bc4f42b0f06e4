import * as vscode from "vscode";
import type { ParameterDescription } from "../../protocol/driver-api";
import { describeInput } from "../../protocol/experiment-format";
import { valueText } from "../../protocol/parameter-text";
import { type Draft, parametersInPlay, titleOf, valueIn } from "./draft";

export type Decision = "run" | "save and run";

type Step =
  | { readonly decision: Decision }
  | { readonly input: string }
  | { readonly form: readonly string[] }
  | { readonly parameter: ParameterDescription };

type Item = vscode.QuickPickItem & { readonly step?: Step };

/** Shows the whole draft as one list. Enter alone runs it. Undefined if dismissed. */
export async function pickStep(draft: Draft): Promise<Step | undefined> {
  const separator = (label: string): Item => ({ label, kind: vscode.QuickPickItemKind.Separator });
  const otherForms = draft.algorithm.inputForms.filter(
    (form) =>
      form.length !== Object.keys(draft.inputs).length || form.some((role) => !(role in draft.inputs)),
  );
  const isMain = ({ name, prominent, required }: ParameterDescription): boolean =>
    !!prominent || !!required || draft.params[name] !== undefined;
  const parameters = parametersInPlay(draft);
  const parameterItem = (parameter: ParameterDescription): Item => {
    const value = valueText(valueIn(draft, parameter));
    const label = value === "" ? parameter.name : `${parameter.name}: ${value}`;
    return { label, description: parameter.description, step: { parameter } };
  };
  const items: Item[] = [
    { label: "$(play) Run", step: { decision: "run" } },
    { label: "$(save) Save as an experiment and run…", step: { decision: "save and run" } },
    separator("inputs"),
    ...Object.entries(draft.inputs).map(([input, { path }]) => ({
      label: `${input}: ${vscode.workspace.asRelativePath(path)}`,
      description: describeInput(input),
      step: { input },
    })),
    ...otherForms.map((form) => ({ label: `Give ${form.join(" and ")} instead…`, step: { form } })),
    separator("parameters"),
    ...parameters.filter(isMain).map(parameterItem),
    separator("more"),
    ...parameters.filter((parameter) => !isMain(parameter)).map(parameterItem),
  ];
  const options = {
    title: titleOf(draft),
    placeHolder: "Run it, or choose something to change",
    ignoreFocusOut: true,
  };
  return (await vscode.window.showQuickPick(items, options))?.step;
}
