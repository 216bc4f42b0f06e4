import { isMap, isScalar, parseDocument } from "yaml";
import { outlineExperiments } from "../experiments/definition/experiment-outline";
import { isScriptFile } from "../protocol/script-files";
import { outlineScript } from "./scripts/script-outline";

/** An experiment as the editor knows it, without running anything. */
export interface DeclaredExperiment {
  readonly name: string;
  /** From 1. */
  readonly line: number;
  readonly runsScript: boolean;
  /** Whether it has an RDD and a DataFrame version. A script has both only if its entry passes it an `api`; SQL never has. */
  readonly comparable: boolean;
}

export function declaredExperiments(path: string, text: string): DeclaredExperiment[] {
  return isScriptFile(path) ? ofScript(text) : ofExperimentFile(text);
}

function ofScript(text: string): DeclaredExperiment[] {
  return (outlineScript(text)?.experiments ?? []).map(({ name, offset }) => ({
    name,
    line: text.slice(0, offset).split("\n").length,
    runsScript: true,
    comparable: false,
  }));
}

function ofExperimentFile(text: string): DeclaredExperiment[] {
  const experiments = parseDocument(text).get("experiments");
  const pairs = isMap(experiments) ? experiments.items : [];
  return outlineExperiments(text).map(({ name, line }) => {
    const entry = pairs.find(({ key }) => isScalar(key) && String(key.value) === name)?.value;
    const has = (...path: string[]): boolean => isMap(entry) && entry.hasIn(path);
    const runsScript = has("script");
    const comparable = runsScript ? has("grid", "api") || has("params", "api") : !has("sql");
    return { name, line, runsScript, comparable };
  });
}
