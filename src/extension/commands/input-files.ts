/** Finds the file for an input of an algorithm: data, or a saved model. */
import { open } from "node:fs/promises";
import { basename } from "node:path";
import * as vscode from "vscode";
import { isModelInput, MODEL_FORMAT } from "../../protocol/experiment-format";
import { dataFiles, fileItem, findFiles, pickOrBrowse } from "./targets";

const MODEL_FILES = "**/*.{json,model}";
const HEAD_BYTES = 200;

/** The file in the active editor if it fits, or else the only one that does. */
export async function guessInput(role: string): Promise<vscode.Uri | undefined> {
  const files = await candidatesFor(role);
  const active = vscode.window.activeTextEditor?.document.uri.fsPath;
  return files.length === 1 ? files[0] : files.find(({ fsPath }) => fsPath === active);
}

export async function pickInput(role: string, formTitle: string): Promise<vscode.Uri | undefined> {
  const files = await candidatesFor(role);
  const advice = isModelInput(role) && files.length === 0 ? ". The parameter saveModel makes one" : "";
  return pickOrBrowse(files.map(fileItem), `${formTitle}: ${role}`, `Choose the ${role} file${advice}`);
}

async function candidatesFor(role: string): Promise<vscode.Uri[]> {
  const wantsModel = isModelInput(role);
  const candidates: vscode.Uri[] = [];
  for (const file of await (wantsModel ? findFiles(MODEL_FILES) : dataFiles()))
    if ((await looksLikeModel(file.fsPath)) === wantsModel) candidates.push(file);
  return candidates;
}

async function looksLikeModel(path: string): Promise<boolean> {
  if (!/\.(json|model)$/.test(basename(path))) return false;
  try {
    const handle = await open(path);
    const { buffer } = await handle.read(Buffer.alloc(HEAD_BYTES)).finally(() => handle.close());
    return buffer.includes(`"${MODEL_FORMAT}"`);
  } catch {
    // A folder, or a file that has gone.
    return false;
  }
}
