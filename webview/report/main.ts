/** Stands in for the editor in an offline report. The panel's bundle runs after this, and cannot tell. */
import type { FromPanel } from "../../src/protocol/panel-messages";
import { REPORT_BLOCKS, type ReportData } from "../../src/protocol/report-data";
import type { Place } from "../../src/runs/problem";
import { patch } from "../dom/patch";
import { reportBar } from "./report-bar";
import { readBlock, ReportHost } from "./report-host";
import "./report.css";
import { startThemes } from "./themes";

const data = readBlock(REPORT_BLOCKS.data) as ReportData;
const pickTheme = startThemes();
const app = document.getElementById("app")!;
const bar = Object.assign(document.createElement("nav"), { className: "report-bar", ariaLabel: "Report" });
app.before(bar);

function drawBar(place?: Place): void {
  const show = host.show.bind(host);
  patch(bar, reportBar({ data, shown: host.shown, place, show, pickTheme, dismiss: () => drawBar() }));
}

const host = new ReportHost(data, { shown: drawBar, open: drawBar });
app.dataset.elkWorker = URL.createObjectURL(new Blob([readBlock(REPORT_BLOCKS.layoutWorker) as string]));
app.dataset.offline = "";
Object.assign(window, {
  acquireVsCodeApi: () => ({
    postMessage: (message: FromPanel) => host.receive(message),
    getState: () => undefined,
    setState: (state: unknown) => state,
  }),
});
