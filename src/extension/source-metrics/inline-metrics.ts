import { stat } from "node:fs/promises";
import * as vscode from "vscode";
import { describeLine, type LineMetrics, lineMetrics } from "../../runs/line-metrics";
import { runFromEvents } from "../../runs/reducer";
import type { RunCatalogue } from "../model/run-catalogue";
import type { Shown } from "../panel/panel-subject";
import { lineHover } from "./line-hover";

const SETTING = "shufflescope.inlineMetrics";

interface Mark extends vscode.DecorationOptions {
  readonly hoverMessage: vscode.MarkdownString[];
}

/** The lines of a run, and how to tell that a file is still what the run saw. */
interface Measured {
  readonly runId: string;
  readonly title: string;
  readonly experiment: string;
  lines: readonly LineMetrics[];
  readonly since: number;
  /** A SQL statement runs from the editor's text, saved or not. */
  readonly text?: string;
}

/** Shows rows, bytes and time at the ends of a program's lines, for the runs of each experiment that were seen last. */
export class InlineMetrics {
  /** Newest first. */
  private measured: readonly Measured[] = [];
  private readonly style = vscode.window.createTextEditorDecorationType({
    after: {
      color: new vscode.ThemeColor("editorCodeLens.foreground"),
      fontStyle: "italic",
      margin: "0 0 0 2em",
    },
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(() => this.paintAll()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SETTING)) this.paintAll();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.forget(document);
    }),
  );

  constructor(private readonly catalogue: RunCatalogue) {
    catalogue.on("changed", () => {
      if (this.measured.some(({ runId }) => !catalogue.find(runId))) this.keep([]);
    });
  }

  async show(shown: Shown): Promise<void> {
    this.keep((await Promise.all(shown.map((id) => this.measure(id)))).flat());
  }

  dispose(): void {
    this.listeners.dispose();
    this.style.dispose();
  }

  private async measure(runId: string): Promise<Measured[]> {
    const { group, row } = this.catalogue.find(runId) ?? {};
    if (!group || !row?.summary || row.summary.origin || row.summary.algorithm === "explain") return [];
    const { name, source, statement, status } = row.summary;
    const order = group.launch?.order.source;
    // A stored statement may have run from text that was never saved.
    const isKnown = statement === undefined || order !== undefined;
    // The panel reports a run that cannot be read.
    const events =
      isKnown && status === "succeeded" ? await this.catalogue.events(runId).catch(() => []) : [];
    return [
      {
        runId,
        title: [group.name, row.label].filter(Boolean).join(": "),
        experiment: JSON.stringify([source?.file, name]),
        lines: events.length > 0 ? lineMetrics(runFromEvents(events)) : [],
        since: group.launch?.startTime ?? group.startTime!,
        text: order?.kind === "statement" ? order.text : undefined,
      },
    ];
  }

  private keep(news: readonly Measured[]): void {
    const isCurrent = ({ runId, experiment }: Measured): boolean =>
      this.catalogue.find(runId) !== undefined && !news.some((each) => each.experiment === experiment);
    this.measured = [...news, ...this.measured.filter(isCurrent)];
    this.paintAll();
  }

  private forget(document: vscode.TextDocument): void {
    for (const each of this.measured) {
      if (!each.lines.some((line) => isIn(document, line))) continue;
      each.lines = each.lines.filter((line) => !isIn(document, line));
      this.paintAll();
    }
  }

  private paintAll(): void {
    for (const editor of vscode.window.visibleTextEditors) void this.paint(editor);
  }

  private async paint(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const hasLines = this.measured.some(({ lines }) => lines.some((line) => isIn(document, line)));
    if (!hasLines) {
      editor.setDecorations(this.style, []);
      return;
    }
    const saved = await stat(document.uri.fsPath).then(
      ({ mtimeMs }) => Math.floor(mtimeMs),
      () => Infinity,
    );
    const isUnchanged = ({ text, since }: Measured): boolean =>
      text === undefined ? !document.isDirty && saved <= since : text === document.getText();
    const isOn = vscode.workspace.getConfiguration(undefined, document).get<boolean>(SETTING, true);
    const marks = new Map<number, Mark>();
    for (const { runId, title, lines } of isOn ? this.measured.filter(isUnchanged) : []) {
      for (const line of lines.filter((each) => isIn(document, each) && each.line <= document.lineCount)) {
        const { end } = document.lineAt(line.line - 1).range;
        const renderOptions = { after: { contentText: describeLine(line) } };
        const mark: Mark = marks.get(line.line) ?? {
          range: new vscode.Range(end, end),
          renderOptions,
          hoverMessage: [],
        };
        const hover = new vscode.MarkdownString(lineHover(title, runId, line));
        hover.isTrusted = { enabledCommands: ["shufflescope.showRun"] };
        mark.hoverMessage.push(hover);
        marks.set(line.line, mark);
      }
    }
    editor.setDecorations(this.style, [...marks.values()]);
  }
}

function isIn({ uri }: vscode.TextDocument, { file }: LineMetrics): boolean {
  return uri.scheme === "file" && uri.fsPath === vscode.Uri.file(file).fsPath;
}
