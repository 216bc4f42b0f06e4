import "../theme.css";
import type { FromPreview, PreviewState } from "../../src/protocol/preview-messages";
import { patch } from "../dom/patch";
import { previewPage } from "./preview-page";

const root = document.getElementById("app")!;
/** The extension reads `path` to restore the panel. */
const host = acquireVsCodeApi<{ readonly path?: string; readonly tab?: string }>();
const post = (message: FromPreview): void => host.postMessage(message);

function draw(state: PreviewState, tab = host.getState()?.tab): void {
  host.setState({ path: state.path, tab });
  const { page, profiles, isBusy, problem } = state;
  if (tab === "columns" && page && !profiles && !isBusy && !problem) post({ type: "profile" });
  patch(root, previewPage({ state, tab, post, openTab: (id) => draw(state, id) }));
}

window.addEventListener("message", ({ data }: MessageEvent<PreviewState>) => draw(data));
post({ type: "ready" });
