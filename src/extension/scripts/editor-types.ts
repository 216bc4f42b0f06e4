import { dirname } from "node:path";
import * as vscode from "vscode";
import { ShufflescopeError } from "../../runs/problem";
import { requireTrust } from "../trust";
import { TypeDeclarations, type TypesState } from "./type-declarations";

/** Offers completion and type checks for scripts, in a workspace where nothing is installed. */
export class EditorTypes {
  private readonly installs = new vscode.EventEmitter<void>();
  readonly onDidInstall = this.installs.event;
  private readonly declarations: TypeDeclarations;

  constructor(context: vscode.ExtensionContext) {
    const { version } = context.extension.packageJSON as { version: string };
    this.declarations = new TypeDeclarations(context.asAbsolutePath("dist/types"), version);
  }

  async stateFor(script: vscode.Uri): Promise<TypesState> {
    return (await this.declarations.find(dirname(script.fsPath))).state;
  }

  /** For `file`, or else the active editor's, or else a folder of the workspace. */
  async add(file: unknown): Promise<void> {
    if (!requireTrust("Editor types are added only in a trusted workspace.")) return;
    const script = file instanceof vscode.Uri ? file : vscode.window.activeTextEditor?.document.uri;
    const folder = script?.scheme === "file" ? dirname(script.fsPath) : await pickFolder();
    if (folder === undefined) return;
    const { state, root } = await this.declarations.find(folder);
    if (state === "provided") {
      void vscode.window.showInformationMessage('"shufflescope" is installed here, and has its own types.');
      return;
    }
    const workspace = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(folder));
    await this.declarations.install(root ?? workspace?.uri.fsPath ?? folder);
    this.installs.fire();
    // TypeScript's server can miss a new node_modules folder. The command is absent if that server is off.
    await vscode.commands.executeCommand("typescript.restartTsServer").then(undefined, () => undefined);
    void vscode.window.showInformationMessage(
      'The types of "shufflescope" are now in node_modules/@types/shufflescope, which git ignores.',
    );
  }

  dispose(): void {
    this.installs.dispose();
  }
}

async function pickFolder(): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new ShufflescopeError("Open a script or a folder to add the types to.");
  return (folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick())?.uri.fsPath;
}
