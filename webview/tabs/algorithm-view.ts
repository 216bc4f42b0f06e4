/** What an algorithm found: its key figures and pictures first, and every field on request. */
import { isClassificationResult } from "../../src/runs/answers/classification";
import type { Answer } from "../../src/runs/events";
import { formatNumber } from "../../src/runs/format";
import { isJsonArray, isJsonObject, type JsonObject } from "../../src/runs/json";
import { isResultTable } from "../../src/runs/answers/result-table";
import { chartsView } from "../charts/charts";
import { type Figure, figures } from "../dom/figures";
import { type Content, h } from "../dom/markup";
import type { PageContext } from "../page-context";
import { resultGrid } from "./result-grid";
import { classFigures, classTables, SHOWN_FIELDS } from "./classification-view";
import { jsonView, listGrid } from "./json-view";

export function algorithmView({ result, charts = [] }: Answer, context: PageContext): Content {
  const fields = isJsonObject(result) ? result : {};
  const classes = isClassificationResult(result) ? result : undefined;
  return [
    figures(classes ? [...classFigures(classes), ...numbersOf(fields, SHOWN_FIELDS)] : numbersOf(fields, [])),
    classes && classTables(classes, context),
    chartsView(charts),
    h("div", { class: "result-tables" }, gridsOf(fields, classes ? ["perClass"] : [], context)),
    h(
      "details",
      { class: "whole-result" },
      h("summary", {}, "The whole result"),
      jsonView(result, "whole-result", context),
    ),
  ];
}

/** The lists of records and the tables, at any depth. */
function gridsOf(
  fields: JsonObject,
  except: readonly string[],
  context: PageContext,
  path: readonly string[] = [],
): Content {
  return Object.entries(fields).map(([name, value]) => {
    if (except.includes(name)) return undefined;
    const names = [...path, name];
    const [id, title] = [["result", ...names].join("."), names.map(inWords).join(" · ")];
    if (isResultTable(value)) return h("section", {}, h("h3", {}, title), resultGrid(value, id, context));
    if (isJsonObject(value)) return gridsOf(value, [], context, names);
    const isRecords = isJsonArray(value) && value.length > 0 && value.every(isJsonObject);
    return isRecords && h("section", {}, listGrid(value, id, context, title));
  });
}

function numbersOf(fields: JsonObject, except: readonly string[]): Figure[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    typeof value === "number" && !except.includes(name)
      ? { label: inWords(name), value: formatNumber(value) }
      : [],
  );
}

/** `skippedRows` as "Skipped rows". */
function inWords(name: string): string {
  if (name === "auc") return "AUC";
  return (
    name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
  );
}
