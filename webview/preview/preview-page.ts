import type { DatasetReading } from "../../src/protocol/datasets";
import { PAGE_ROWS } from "../../src/protocol/preview-messages";
import { describeBadRows } from "../../src/protocol/read-option-fields";
import { countOf, formatBytes, formatCount } from "../../src/runs/format";
import { dataTable } from "../dom/data-table";
import { figures } from "../dom/figures";
import { icon } from "../dom/icons";
import { type Content, h, type Markup } from "../dom/markup";
import { notice } from "../dom/notice";
import "../page.css";
import { button, tabs } from "../toolkit";
import { columnsTab } from "./columns-tab";
import { optionsTab } from "./options-tab";
import type { PreviewContext } from "./preview-context";
import "./preview.css";

/** A dataset: what it is, what was wrong with it, and tabs for its rows, its columns and how it is read. */
export function previewPage(context: PreviewContext): Content {
  const { state, tab = "rows", openTab } = context;
  const all = [
    { id: "rows", title: "Rows", content: () => rowsTab(context) },
    { id: "columns", title: "Columns", content: () => columnsTab(context) },
    { id: "options", title: "Read options", content: () => optionsTab(context) },
  ];
  return h(
    "main",
    { key: state.path },
    header(context),
    h(
      "div",
      {},
      state.problem && notice("problem", state.problem, context),
      state.reading?.warnings.map((warning) => notice("warning", warning, context)),
    ),
    tabs(all, tab, openTab),
  );
}

function header({ state, post, openTab }: PreviewContext): Markup {
  const { title, reading, isBusy } = state;
  const disabled = !reading;
  const options = Object.entries(reading?.info.options ?? {}).map(([name, value]) =>
    h("code", {}, h("span", { class: "muted" }, `${name}\u00a0`), JSON.stringify(value)),
  );
  return h(
    "header",
    { class: "preview-header" },
    h(
      "div",
      { class: "title-row" },
      h("h1", {}, title),
      isBusy && h("span", { class: "busy muted" }, icon("running"), "Reading"),
    ),
    h(
      "div",
      { class: "summary-row" },
      reading ? keyFigures(reading) : h("span"),
      h(
        "div",
        { class: "actions" },
        button("Run algorithm on this", () => post({ type: "runAlgorithm" }), {
          appearance: "primary",
          disabled,
        }),
        reading?.info.format !== "parquet" &&
          button("Convert to Parquet", () => post({ type: "convert" }), { disabled }),
      ),
    ),
    options.length > 0 &&
      h(
        "p",
        { class: "read-with" },
        options,
        h("button", { class: "link", on: { click: () => openTab("options") } }, "Change"),
      ),
  );
}

function keyFigures({ info: { format, rows, columns, files, badRows }, bytes }: DatasetReading): Markup {
  const bad = badRows && {
    label: badRows.fate === "dropped" ? "Dropped rows" : "Bad rows",
    value: formatCount(badRows.count),
    hint: describeBadRows(badRows),
  };
  return figures([
    { label: "Format", value: format },
    { label: "Rows", value: formatCount(rows) },
    ...(bad ? [bad] : []),
    { label: "Columns", value: formatCount(columns.length) },
    { label: files === 1 ? "Size" : countOf(files, "file"), value: formatBytes(bytes) },
  ]);
}

function rowsTab({ state: { reading, page, isBusy }, post, openTab }: PreviewContext): Content {
  if (reading && page) {
    const { columns, rows: total } = reading.info;
    return dataTable({ ...page, columns, total, pageRows: PAGE_ROWS }, (offset) =>
      post({ type: "page", offset }),
    );
  }
  if (isBusy) return h("p", { class: "empty" }, "The rows are being read.");
  const link = h("button", { class: "link", on: { click: () => openTab("options") } }, "read options");
  return h("p", { class: "empty" }, "The data cannot be read this way. Other ", link, " may help.");
}
