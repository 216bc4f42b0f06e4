import * as vscode from "vscode";
import type { ParameterDescription } from "../../protocol/driver-api";
import { parseValue, valueText } from "../../protocol/parameter-text";
import type { InputInfo } from "../../runs/events";
import { formatValue } from "../../runs/format";
import { isJsonArray, isJsonObject, type Json } from "../../runs/json";
import { pickOrBrowse } from "./targets";
import { complaintAbout } from "./typed-field";

/** With no `value`, the parameter is left to its default. */
interface Response {
  readonly value?: Json;
}

type Item = vscode.QuickPickItem & Response;

const HOW_TO_TYPE: Partial<Record<ParameterDescription["kind"], string>> = {
  ids: " Put commas between them.",
  path: " A relative path starts at the workspace folder.",
};

/** Asks for one parameter, in the way that its kind calls for. Undefined if dismissed. */
export async function askParameter(
  parameter: ParameterDescription,
  current: Json | undefined,
  inspect: (input?: string) => Promise<InputInfo | undefined>,
  formTitle: string,
): Promise<Response | undefined> {
  const { name, kind, description, required } = parameter;
  const options = { title: `${formTitle}: ${name}`, placeHolder: description, ignoreFocusOut: true };
  const pickAmong = (values: readonly Json[]): Thenable<Item | undefined> => {
    const items = values.map((value) => ({ label: formatValue(value), value }));
    return vscode.window.showQuickPick(defaultFirst(parameter, items), options);
  };
  const columns = async (input?: string): Promise<Item[]> =>
    ((await inspect(input))?.columns ?? []).map(({ name, type }) => ({
      ...{ label: name, description: type, value: name },
      picked: isJsonArray(current) && current.includes(name),
    }));

  switch (kind) {
    case "integer":
    case "number":
    case "ids":
    case "text":
    case "path": {
      const text = await vscode.window.showInputBox({
        ...options,
        placeHolder: required ? parameter.expected : "Default",
        prompt: description + (HOW_TO_TYPE[kind] ?? ""),
        value: valueText(current),
        validateInput: (text) => complaintAbout(parameter, text),
      });
      if (text === undefined) return undefined;
      return text.trim() === "" ? {} : { value: parseValue(kind, text.trim()) };
    }
    case "boolean":
      return pickAmong([true, false]);
    case "choice":
      return pickAmong(parameter.choices ?? []);
    case "file": {
      const items = (parameter.choices ?? []).map((value) => ({ label: value, value }));
      const picked = await pickOrBrowse(items, options.title, description);
      if (picked === undefined) return undefined;
      return { value: typeof picked === "string" ? picked : picked.fsPath };
    }
    case "column":
      return vscode.window.showQuickPick(defaultFirst(parameter, await columns(parameter.input)), options);
    case "columns": {
      const picked = await vscode.window.showQuickPick(await columns(), { ...options, canPickMany: true });
      return picked && (picked.length === 0 ? {} : { value: picked.map(({ label }) => label) });
    }
    case "mapping": {
      const mapped = isJsonObject(current) ? current : {};
      const names = (parameter.choices ?? []).map((label) => ({
        label,
        description: valueText(mapped[label]),
      }));
      const { label } = (await vscode.window.showQuickPick(names, options)) ?? {};
      if (label === undefined) return undefined;
      const own = await columns(label.includes(".") ? label.split(".")[0] : undefined);
      const question = { ...options, placeHolder: `The column that stands for ${label}` };
      const column =
        own.length > 0
          ? (await vscode.window.showQuickPick(own, question))?.label
          : await vscode.window.showInputBox(question);
      return column ? { value: { ...mapped, [label]: column } } : undefined;
    }
  }
}

/** So that Enter alone takes the default. */
function defaultFirst(parameter: ParameterDescription, items: readonly Item[]): readonly Item[] {
  if (parameter.required) return items;
  const usual = items.find(({ value }) => value === parameter.default);
  const first = usual
    ? { ...usual, description: "default" }
    : { label: "Default", detail: parameter.description };
  return [first, ...items.filter((item) => item !== usual)];
}
