/** What an algorithm found: its key figures and pictures first, and every field on request. */
import { isClassificationResult } from "../../src/runs/classification";
import type { Answer } from "../../src/runs/events";
import { formatNumber } from "../../src/runs/format";
import { isJsonObject, type JsonObject } from "../../src/runs/json";
import { chartsView } from "../charts/charts";
import { type Figure, figures } from "../dom/figures";
import { type Content, h } from "../dom/markup";
import { classFigures, classTables, SHOWN_FIELDS } from "./classification-view";
import { jsonView } from "./json-view";

export function algorithmView({ result, charts = [] }: Answer): Content {
  const fields = isJsonObject(result) ? result : {};
  const classes = isClassificationResult(result) ? result : undefined;
  return [
    figures(classes ? [...classFigures(classes), ...numbersOf(fields, SHOWN_FIELDS)] : numbersOf(fields, [])),
    classes && classTables(classes),
    chartsView(charts),
    h("details", { class: "whole-result" }, h("summary", {}, "The whole result"), jsonView(result)),
  ];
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
