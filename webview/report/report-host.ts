import type { FromPanel, PanelState, SavedFile, ToPanel } from "../../src/protocol/panel-messages";
import { REPORT_BLOCKS, type ReportData, type ReportedExperiment } from "../../src/protocol/report-data";
import { bytesOf, fileNameOf, SAVED_FORMATS } from "../../src/protocol/saved-file";
import type { RunEvent } from "../../src/runs/events";
import type { Place } from "../../src/runs/problem";

export function readBlock(id: string): unknown {
  return JSON.parse(document.getElementById(id)!.textContent);
}

export function experimentWith({ experiments }: ReportData, runId: string): ReportedExperiment {
  return experiments.find(({ grid }) => grid.some(({ id }) => id === runId))!;
}

/** Answers the panel as the extension would, from the runs in the page. */
export class ReportHost {
  shown: PanelState["shown"];

  constructor(
    private readonly data: ReportData,
    private readonly on: { readonly shown: () => void; readonly open: (place: Place) => void },
  ) {
    this.shown = data.shown;
  }

  receive(message: FromPanel): void {
    if (message.type === "ready") this.show(this.shown, []);
    else if (message.type === "show") this.show(message.shown);
    else if (message.type === "open") this.on.open(message.place);
    else if (message.type === "save") download(experimentWith(this.data, this.shown[0]).name, message.file);
  }

  show(shown: PanelState["shown"], delivered: readonly string[] = this.shown): void {
    this.shown = shown;
    const { grid, agree, firstTab } = experimentWith(this.data, shown[0]);
    const title = [...new Set(shown.map((id) => this.nameOf(id)))].join(" vs ");
    send({ type: "state", state: { title, shown, grid, agree, firstTab } });
    for (const runId of shown.filter((id) => !delivered.includes(id)))
      send({ type: "events", runId, events: readBlock(REPORT_BLOCKS.events(runId)) as RunEvent[] });
    this.on.shown();
  }

  private nameOf(runId: string): string {
    const { name, grid } = experimentWith(this.data, runId);
    return grid.find(({ id, renamed }) => id === runId && renamed)?.label ?? name;
  }
}

function download(title: string, file: SavedFile): void {
  const href = URL.createObjectURL(new Blob([bytesOf(file)], { type: SAVED_FORMATS[file.format].type }));
  const name = fileNameOf([title, file.name], file.format);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Nothing tells when the browser has read it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Later, as from the editor: the panel may be in the middle of a change of its own. */
function send(data: ToPanel): void {
  queueMicrotask(() => window.dispatchEvent(new MessageEvent("message", { data })));
}
