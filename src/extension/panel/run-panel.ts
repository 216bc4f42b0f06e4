import * as vscode from "vscode";
import type { FromPanel, Rerun } from "../../protocol/panel-messages";
import { columnForPanel } from "../editor-columns";
import type { RunCatalogue } from "../model/run-catalogue";
import type { ProblemReporter } from "../problem-reporter";
import { openPlace } from "../places";
import type { FileSaver } from "../sharing/file-saver";
import { loadPage } from "./load-page";
import { PanelPresenter } from "./panel-presenter";
import { asShown, type Shown, type Subject } from "./panel-subject";

const VIEW_TYPE = "shufflescope.run";

/** The one webview panel. It opens when an experiment starts or a run is picked. */
export class RunPanel implements vscode.WebviewPanelSerializer<{ shown?: unknown } | undefined> {
  private open?: { readonly panel: vscode.WebviewPanel; readonly presenter: PanelPresenter };
  private readonly picks = new vscode.EventEmitter<Shown>();
  /** The user has picked runs, or the panel has come back with them. */
  readonly onDidPick = this.picks.event;
  private readonly registration = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this);

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly catalogue: RunCatalogue,
    private readonly problems: ProblemReporter,
    private readonly saver: FileSaver,
    private readonly rerun: (request: Rerun) => Promise<void>,
  ) {
    const sync = (): void => void this.open?.presenter.sync();
    catalogue.on("changed", sync).on("advanced", sync);
    catalogue.on("planned", (launch) => this.present({ kind: "following", launch }));
  }

  get shown(): Shown | undefined {
    return this.open?.presenter.onShow.state?.shown;
  }

  show(shown: Shown): void {
    this.present({ kind: "picked", shown });
    this.picks.fire(shown);
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: { shown?: unknown }): Promise<void> {
    await this.catalogue.load();
    const shown = asShown(state?.shown);
    // A restored tab is only handed over once it is visible, and by then a run may have opened another.
    if (this.open || !shown) return void panel.dispose();
    this.picks.fire(shown);
    await this.adopt(panel).present({ kind: "picked", shown });
  }

  /** The panel itself stays, for the editor to restore after a reload. */
  dispose(): void {
    this.registration.dispose();
    this.picks.dispose();
  }

  private present(subject: Subject): void {
    this.open?.panel.reveal(undefined, true);
    void (this.open?.presenter ?? this.adopt(createPanel())).present(subject);
  }

  private adopt(panel: vscode.WebviewPanel): PanelPresenter {
    const { webview } = panel;
    const presenter = new PanelPresenter(this.catalogue, (message) => {
      if (this.open?.panel !== panel) return;
      if (message.type === "state") panel.title = message.state.title;
      void webview.postMessage(message);
    });
    presenter.awaitPage();
    this.open = { panel, presenter };
    panel.onDidDispose(() => (this.open = undefined));
    webview.onDidReceiveMessage((message: FromPanel) => {
      this.receive(message, presenter).catch((error: unknown) => this.problems.reportError(error));
    });

    loadPage(panel, this.extensionUri, "main");
    return presenter;
  }

  private async receive(message: FromPanel, presenter: PanelPresenter): Promise<void> {
    switch (message.type) {
      case "ready":
        return presenter.resend();
      case "unreadable":
        return presenter.check(message.runId);
      case "show":
        this.picks.fire(message.shown);
        return presenter.present({ kind: "picked", shown: message.shown });
      case "cancel":
        presenter.cancel();
        return;
      case "save": {
        const { state, workspace } = presenter.onShow;
        return this.saver.save(state?.title ?? "", message.file, workspace);
      }
      case "rerun":
        return this.rerun(message);
      case "takePart": {
        const command = `shufflescope.${message.compare ? "compareRunParts" : "takeRunPart"}`;
        return vscode.commands.executeCommand(command, message.runId, message.part);
      }
      case "open":
        return openPlace(presenter.locate(message.place));
    }
  }
}

function createPanel(): vscode.WebviewPanel {
  const viewColumn = columnForPanel();
  return vscode.window.createWebviewPanel(VIEW_TYPE, "Shufflescope", { viewColumn, preserveFocus: true });
}
