import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { outlineExperiments } from "../../experiments/definition/experiment-outline";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import { withEntry } from "../experiment-files/yaml-text";
import { EXPERIMENT_FILES } from "../file-kinds";
import { openPlace } from "../places";
import { type Draft, entryOf, freeName, titleOf } from "./draft";
import { saveFile } from "./saving";
import { type ExperimentTarget, fileItem, findFiles } from "./targets";

/** Asks for a file and a name, adds the draft there as an entry, and shows it. Undefined if dismissed. */
export async function saveEntry(draft: Draft): Promise<ExperimentTarget | undefined> {
  const file = await pickFile(draft);
  if (!file) return undefined;
  const document = existsSync(file.fsPath) ? await vscode.workspace.openTextDocument(file) : undefined;
  const taken = outlineExperiments(document?.getText() ?? "").map(({ name }) => name);
  const answer = await vscode.window.showInputBox({
    title: `${titleOf(draft)}: name`,
    prompt: "The name of the experiment.",
    value: freeName(draft, taken),
    ignoreFocusOut: true,
    validateInput: (text) =>
      text.trim() === ""
        ? "Give a name."
        : taken.includes(text.trim())
          ? "The file has an experiment of that name."
          : undefined,
  });
  if (answer === undefined) return undefined;

  const name = answer.trim();
  const text = withEntry(file.fsPath, document?.getText() ?? "", name, entryOf(draft, dirname(file.fsPath)));
  await (document ? replaceText(document, text) : create(file.fsPath, text));
  await openPlace({ file: file.fsPath, line: outlineExperiments(text).at(-1)!.line });
  return { file, name };
}

async function pickFile(draft: Draft): Promise<vscode.Uri | undefined> {
  const existing = await findFiles(EXPERIMENT_FILES);
  const pathOf = (count: number): string =>
    join(draft.folder, `${draft.algorithm.name}${count > 1 ? `-${count}` : ""}.experiments.yaml`);
  let count = 1;
  while (existsSync(pathOf(count))) count++;
  const value = vscode.Uri.file(pathOf(count));
  const fresh = { label: "$(new-file) New file", description: vscode.workspace.asRelativePath(value), value };
  const picked = await vscode.window.showQuickPick([...existing.map(fileItem), fresh], {
    title: `${titleOf(draft)}: save`,
    placeHolder: "Choose the experiment file to add it to",
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  return picked?.value;
}

/** Through the editor, so that unsaved changes are kept and Undo works. */
async function replaceText(document: vscode.TextDocument, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, document.validateRange(new vscode.Range(0, 0, document.lineCount, 0)), text);
  if (!(await vscode.workspace.applyEdit(edit)))
    throw new ShufflescopeError("This file could not be changed.", { file: document.uri.fsPath });
  await saveFile(document.uri);
}

async function create(file: string, text: string): Promise<void> {
  await writeFile(file, text, { flag: "wx" }).catch((error: unknown) => {
    throw new ShufflescopeError(`The experiment could not be saved: ${toProblem(error).message}`);
  });
}
