import { SAVE_EVENT } from "./export/export-buttons";
import "./theme.css";
import type { SavedFile, ToPanel } from "../src/protocol/panel-messages";
import { startLayoutWorker } from "./dag/layout-worker";
import { Panel } from "./panel";
import type { ViewState } from "./view-state";

const root = document.getElementById("app")!;
const host = acquireVsCodeApi<ViewState>();
const panel = new Panel(root, host, startLayoutWorker(root.dataset.elkWorker!));

window.addEventListener("message", ({ data }: MessageEvent<ToPanel>) => panel.receive(data));
window.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") panel.change({ selection: undefined });
});
window.addEventListener(SAVE_EVENT, (event) =>
  panel.post({ type: "save", file: (event as CustomEvent<SavedFile>).detail }),
);
panel.post({ type: "ready" });
