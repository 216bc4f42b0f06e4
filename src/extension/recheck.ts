import * as vscode from "vscode";

/** Long enough that a word is not marked while it is being typed. */
const PAUSE_MS = 400;

/** Calls `check` for each open document that is `wanted` and may have changed, one at a time. It must not reject. */
export class Recheck {
  private readonly stale = new Set<vscode.TextDocument>();
  private timer?: NodeJS.Timeout;
  private turn = Promise.resolve();
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => this.soon(document)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.soon(document)),
    // The user may come back from mending or adding a data file.
    vscode.window.onDidChangeActiveTextEditor((editor) => editor && this.soon(editor.document)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.all()),
  );

  constructor(
    private readonly wanted: (document: vscode.TextDocument) => boolean,
    private readonly check: (document: vscode.TextDocument) => Promise<void>,
  ) {
    this.all();
  }

  all(): void {
    for (const document of vscode.workspace.textDocuments) this.soon(document);
  }

  soon(document: vscode.TextDocument): void {
    if (!this.wanted(document)) return;
    this.stale.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.turn = this.turn.then(() => this.checkStale());
    }, PAUSE_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.stale.clear();
    this.subscriptions.dispose();
  }

  private async checkStale(): Promise<void> {
    for (const document of [...this.stale]) if (this.stale.delete(document)) await this.check(document);
  }
}
