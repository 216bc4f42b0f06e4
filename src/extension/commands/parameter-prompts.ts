import * as vscode from "vscode";
import type { ParameterDescription } from "../../protocol/driver-api";
import type { InputInfo } from "../../runs/events";
import { formatValue } from "../../runs/format";
import type { Json } from "../../runs/json";
import { numberComplaint } from "./number-field";

/** With no `value`, the parameter is left to its default. */
interface Response {
  readonly value?: Json;
}

type Item = vscode.QuickPickItem & Response;

/** Asks for one parameter, in the way that its kind calls for. Undefined if dismissed. */
export async function askParameter(
  parameter: ParameterDescription,
  input: InputInfo,
  formTitle: string,
): Promise<Response | undefined> {
  const options = {
    title: `${formTitle}: ${parameter.name}`,
    placeHolder: parameter.description,
    ignoreFocusOut: true,
  };
  const columns: Item[] = input.columns.map(({ name, type }) => ({
    label: name,
    description: type,
    value: name,
  }));
  switch (parameter.kind) {
    case "integer":
    case "number": {
      const text = await vscode.window.showInputBox({
        ...options,
        placeHolder: "Default",
        prompt: parameter.description,
        value: parameter.default === undefined ? "" : formatValue(parameter.default),
        validateInput: (text) => numberComplaint(parameter, text),
      });
      if (text === undefined) return undefined;
      return text.trim() === "" ? {} : { value: Number(text) };
    }
    case "choice": {
      const choices = parameter.choices?.map((choice) => ({ label: choice, value: choice })) ?? [];
      return vscode.window.showQuickPick(defaultFirst(parameter, choices), options);
    }
    case "column":
      return vscode.window.showQuickPick(defaultFirst(parameter, columns), options);
    case "columns": {
      const picked = await vscode.window.showQuickPick(columns, { ...options, canPickMany: true });
      return picked && (picked.length === 0 ? {} : { value: picked.map(({ label }) => label) });
    }
  }
}

/** So that Enter alone takes the default. */
function defaultFirst(parameter: ParameterDescription, items: readonly Item[]): Item[] {
  const usual = items.find(({ value }) => value === parameter.default);
  const first = usual
    ? { ...usual, description: "default" }
    : { label: "Default", detail: parameter.description };
  return [first, ...items.filter((item) => item !== usual)];
}
