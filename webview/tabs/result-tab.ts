import { isClassificationResult } from "../../src/runs/classification";
import type { Run } from "../../src/runs/run";
import { type Content, h } from "../dom/markup";
import { classificationView } from "./classification-view";
import { jsonView } from "./json-view";
import "./result-tab.css";

export function resultTab({ answer, status }: Run): Content {
  if (!answer) {
    const reason = status === "running" ? "The result comes when the run ends." : "The run gave no result.";
    return h("p", { class: "empty" }, reason);
  }
  return isClassificationResult(answer.result) ? classificationView(answer.result) : jsonView(answer.result);
}
