import { basename } from "node:path";
import * as vscode from "vscode";
import type { AlgorithmDescription, ExperimentSource } from "../../protocol/driver-api";
import type { Json } from "../../runs/json";
import type { ReadOverrides } from "../datasets/read-overrides";
import type { DriverClient } from "../driver/driver-client";
import { askParameter } from "./parameter-prompts";
import { pickDataFile } from "./targets";

type Entry = Extract<ExperimentSource, { kind: "entry" }>;

/**
 * Asks for all that an experiment entry on `file` needs, except the `fixed` parameters. The questions derive
 * from the driver's catalogue, so a new algorithm needs no code here. Undefined if dismissed.
 */
export async function askEntry(
  driver: DriverClient,
  overrides: ReadOverrides,
  file: vscode.Uri,
  fixed: readonly string[],
): Promise<Entry | undefined> {
  const [algorithms, input] = await Promise.all([
    driver.algorithms(),
    driver.inspect(overrides.referenceTo(file.fsPath)),
  ]);
  const algorithm = await pickAlgorithm(algorithms);
  if (!algorithm) return undefined;
  const name = `${algorithm.name} on ${basename(file.fsPath)}`;
  const paths = await askInputs(algorithm, file, name);
  if (!paths) return undefined;
  const inputs = Object.fromEntries(
    Object.entries(paths).map(([role, path]) => [role, { ...overrides.referenceTo(path).options, path }]),
  );

  const params: Record<string, Json> = {};
  for (const parameter of algorithm.parameters) {
    if (!parameter.prominent || fixed.includes(parameter.name)) continue;
    const response = await askParameter(parameter, input, name);
    if (!response) return undefined;
    if (response.value !== undefined) params[parameter.name] = response.value;
  }
  return { kind: "entry", name, entry: { algorithm: algorithm.name, inputs, params } };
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

/** `file` is the first input of whichever form the user takes. */
async function askInputs(
  { inputForms }: AlgorithmDescription,
  file: vscode.Uri,
  title: string,
): Promise<Record<string, string> | undefined> {
  const items = inputForms.map(([first = "data", ...others]) => ({
    label: others.length === 0 ? "This file alone" : `With a separate ${others.join(" and ")} file`,
    description: `${basename(file.fsPath)} as ${first}`,
    first,
    others,
  }));
  const options = { title: `${title}: inputs`, placeHolder: "Choose the inputs", ignoreFocusOut: true };
  const form = items.length === 1 ? items[0] : await vscode.window.showQuickPick(items, options);
  if (!form) return undefined;

  const inputs = { [form.first]: file.fsPath };
  for (const role of form.others) {
    const other = await pickDataFile(`${title}: ${role}`, `Choose the ${role} file`);
    if (!other) return undefined;
    inputs[role] = other.fsPath;
  }
  return inputs;
}
