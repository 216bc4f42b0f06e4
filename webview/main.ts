import "./theme.css";
import type { ToPanel } from "../src/protocol/panel-messages";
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
panel.post({ type: "ready" });
