import type { InputInfo } from "../../src/runs/events";
import { countOf, formatBytes } from "../../src/runs/format";
import type { JsonObject } from "../../src/runs/json";
import type { Run } from "../../src/runs/run";
import { properties } from "../dom/figures";
import { type Content, h, type Markup } from "../dom/markup";
import type { PageContext } from "../page-context";
import { placeLink } from "../dom/notice";

export function inputsTab(run: Run, context: PageContext): Content {
  return [
    run.inputs.map(inputView),
    h(
      "section",
      {},
      h("h3", {}, "Parameters"),
      properties([
        ...settings({ algorithm: run.algorithm, ...run.params }),
        ...(run.source ? [["Defined in", placeLink(run.source, context)] as const] : []),
      ]),
    ),
  ];
}

function inputView({ path, format, files, rows, columns, options, surveyBytes }: InputInfo): Markup {
  const schema = columns.map(({ name, type }, index) => [
    index > 0 && ", ",
    h("code", {}, name, h("span", { class: "muted" }, `\u00a0${type}`)),
  ]);
  return h(
    "section",
    {},
    h("h3", {}, path),
    properties([
      ["Read as", `${format}, ${countOf(rows, "row")} from ${countOf(files, "file")}`],
      [countOf(columns.length, "column"), schema],
      ...settings(options),
      ["Surveyed", `${formatBytes(surveyBytes)}, to find types and record boundaries; no total counts these`],
    ]),
  );
}

/** Values are shown as JSON, which makes a tab or an empty string visible and can be pasted into YAML. */
function settings(values: JsonObject): [string, Content][] {
  return Object.entries(values).map(([name, value]) => [name, h("code", {}, JSON.stringify(value))]);
}
