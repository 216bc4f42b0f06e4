import { isClassificationResult } from "../../src/runs/answers/classification";
import { isJsonObject } from "../../src/runs/json";
import { isResultTable } from "../../src/runs/answers/result-table";
import type { Run } from "../../src/runs/run";
import { type Content, h } from "../dom/markup";
import type { PageContext } from "../page-context";
import { algorithmView } from "./algorithm-view";
import { jsonView } from "./json-view";
import "./result-tab.css";

export function resultTab(run: Run, context: PageContext): Content {
  const { answer, algorithm } = run;
  if (!answer) return h("p", { class: "empty" }, withoutResult(run));
  const { result, charts } = answer;
  if (algorithm === "explain" && !isResultTable(result))
    return h("p", { class: "empty" }, "The query was not run. Its plan is under SQL plan.");
  const isOwn = algorithm !== "script" && isJsonObject(result) && !isResultTable(result);
  return isOwn || charts || isClassificationResult(result)
    ? algorithmView(answer, context)
    : jsonView(result, "result", context);
}

function withoutResult({ origin, status }: Run): string {
  if (origin === "eventLog") return "An event log tells how Spark worked, but not what it found.";
  return status === "running" ? "The result comes when the run ends." : "The run gave no result.";
}
