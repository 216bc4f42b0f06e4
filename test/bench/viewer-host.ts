/** The extension's part in opening a run, without the editor. */
export { RunStore } from "../../src/experiments/store/run-store";
export { RunCatalogue } from "../../src/extension/model/run-catalogue";
export { panelPage } from "../../src/extension/panel/panel-page";
export { PanelPresenter } from "../../src/extension/panel/panel-presenter";
