import { readdir, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import * as vscode from "vscode";
import type { DriverClient } from "../driver/driver-client";
import { helpAt, suggestAt, type Suggestion, type Surroundings } from "./assistance";
import { EXPERIMENT_DOCUMENTS } from "./experiment-documents";
import type { Catalogue } from "./slots";
import type { Span } from "./spot";

const KINDS: Readonly<Record<Suggestion["kind"], vscode.CompletionItemKind>> = {
  key: vscode.CompletionItemKind.Property,
  choice: vscode.CompletionItemKind.EnumMember,
  column: vscode.CompletionItemKind.Field,
  file: vscode.CompletionItemKind.File,
  folder: vscode.CompletionItemKind.Folder,
};

const TRIGGERS = ["/", "[", " "];

export function registerExperimentAssistant(driver: DriverClient): vscode.Disposable {
  const catalogue = async (): Promise<Catalogue> => {
    const [algorithms, engineParameters] = await Promise.all([
      driver.algorithms(),
      driver.engineParameters(),
    ]);
    return { algorithms, engineParameters };
  };
  const completion: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position, _, { triggerCharacter }) {
      const before = document.lineAt(position).text.slice(0, position.character);
      // Not while a line is being indented.
      if (triggerCharacter === " " && !/[:,{-] $/.test(before)) return undefined;
      const [text, offset] = [document.getText(), document.offsetAt(position)];
      const found = await suggestAt(text, offset, await catalogue(), surroundingsOf(document, driver));
      if (!found) return undefined;
      // The user may have typed on, so the document cannot say where these offsets were.
      const at = (other: number): vscode.Position => position.translate(0, other - offset);
      const range = new vscode.Range(at(found.start), at(found.end));
      return found.suggestions.map((suggestion, rank) => toItem(suggestion, rank, range));
    },
  };
  const hover: vscode.HoverProvider = {
    async provideHover(document, position) {
      const known = await catalogue();
      const found = helpAt(document.getText(), document.offsetAt(position), known);
      return found && new vscode.Hover(new vscode.MarkdownString(found.help), rangeOf(found, document));
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCompletionItemProvider(EXPERIMENT_DOCUMENTS, completion, ...TRIGGERS),
    vscode.languages.registerHoverProvider(EXPERIMENT_DOCUMENTS, hover),
  );
}

function rangeOf({ start, end }: Span, document: vscode.TextDocument): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

function toItem(suggestion: Suggestion, rank: number, range: vscode.Range): vscode.CompletionItem {
  const { kind, label, text, filter, detail, help, leadsOn } = suggestion;
  return Object.assign(new vscode.CompletionItem(label, KINDS[kind]), {
    ...{ detail, range, insertText: text, filterText: filter },
    sortText: String(rank).padStart(6, "0"),
    documentation: help && new vscode.MarkdownString(help),
    command: leadsOn ? { title: "Suggest", command: "editor.action.triggerSuggest" } : undefined,
  });
}

/** In an untrusted workspace no data is opened, and no folder outside it is listed. */
function surroundingsOf({ uri }: vscode.TextDocument, driver: DriverClient): Surroundings {
  const absolute = (path: string): string => resolve(dirname(uri.fsPath), path);
  return {
    async list(path) {
      const folder = absolute(path);
      if (!vscode.workspace.isTrusted && !vscode.workspace.getWorkspaceFolder(vscode.Uri.file(folder)))
        return [];
      const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
      return Promise.all(
        entries.map(async (entry) => {
          const target = entry.isSymbolicLink()
            ? await stat(join(folder, entry.name)).catch(() => entry)
            : entry;
          return { name: entry.name, isFolder: target.isDirectory() };
        }),
      );
    },
    async columns(path, options) {
      if (!vscode.workspace.isTrusted) return [];
      // Whatever is wrong with the input is for the check or the run to say.
      return (await driver.inspect({ path: absolute(path), options }).catch(() => undefined))?.columns ?? [];
    },
  };
}
