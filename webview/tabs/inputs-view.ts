import { describeBadRows } from "../../src/protocol/read-option-fields";
import type { InputInfo } from "../../src/runs/events";
import { countOf, formatBytes } from "../../src/runs/format";
import type { JsonObject } from "../../src/runs/json";
import type { Run } from "../../src/runs/run";
import { distinctInputs } from "../../src/runs/summary";
import { properties } from "../dom/figures";
import { type Content, h, type Markup } from "../dom/markup";
import { placeLink } from "../dom/notice";
import type { PageContext } from "../page-context";

/** Each file that the run read, and how. */
export function inputsView(run: Run, context: PageContext): Content {
  const inputs = distinctInputs([run]);
  return (
    inputs.length > 0 && [
      h("h3", {}, "Inputs"),
      h(
        "div",
        { class: "inputs" },
        inputs.map((input) => inputView(input, context)),
      ),
    ]
  );
}

function inputView(input: InputInfo, context: PageContext): Markup {
  const { path, format, files, rows, columns, options, surveyBytes, badRows } = input;
  const schema = columns.map(({ name, type }, index) => [
    index > 0 && ", ",
    h("code", {}, name, h("span", { class: "muted" }, `\u00a0${type}`)),
  ]);
  return h(
    "section",
    {},
    h("h4", {}, path),
    properties([
      ["Read as", `${format}, ${countOf(rows, "row")} from ${countOf(files, "file")}`],
      ...(badRows ? [["Bad rows", badRowList(badRows, context)] as const] : []),
      [countOf(columns.length, "column"), schema],
      ...(Object.keys(options).length > 0 ? [["Options", optionList(options)] as const] : []),
      ["Surveyed", `${formatBytes(surveyBytes)}, to find types and record boundaries; no total counts these`],
    ]),
  );
}

function badRowList(badRows: NonNullable<InputInfo["badRows"]>, context: PageContext): Content {
  return [
    h("p", {}, describeBadRows(badRows)),
    badRows.first.map(({ message, place }) =>
      h("p", {}, place && [placeLink(place, context), ": "], message),
    ),
  ];
}

/** Values are shown as JSON, which makes a tab or an empty string visible and can be pasted into YAML. */
function optionList(options: JsonObject): Content {
  return Object.entries(options).map(([name, value], index) => [
    index > 0 && ", ",
    h("code", {}, h("span", { class: "muted" }, `${name}\u00a0`), JSON.stringify(value)),
  ]);
}
