/** The words of an experiment file, with what the editor and the command line say of each. */
import type { Json } from "../runs/json";
import type { AlgorithmDescription, ParameterDescription } from "./driver-api";

export const EXPERIMENT_FILE_VERSION = 1;

export const FILE_KEYS = {
  version: `The version of this format, which is ${EXPERIMENT_FILE_VERSION}.`,
  experiments: "The experiments, each under a name of your choice.",
};

export const ENTRY_KEYS = {
  algorithm: "The built-in algorithm to run.",
  script: "The .ts or .js file to run, in place of an algorithm.",
  sql: "The query to run, in place of an algorithm. The inputs are its tables, and the params its :name markers.",
  inputs: "The data, by name. Each is a file, a folder or a glob, or a mapping with path and read options.",
  params: "The parameters that all the runs share.",
  grid: "A list of values for each parameter to vary. Every combination is a run.",
  backend: "Where it runs: local, or a Spark Connect address such as sc://host:15002.",
  repeats: "How often each run is timed. With more than one, a warm-up goes first and the median counts.",
  folder: "What the entry's relative paths start from, if not this file's folder.",
};

/** What a saved model calls its `format`, at the start of its file. */
export const MODEL_FORMAT = "shufflescope-model";

const MODEL_INPUT = "model";

const INPUTS = new Map([
  ["data", "The rows to work on."],
  ["train", "The rows to learn from."],
  ["test", "The rows to predict and score."],
  ["graph", "The graph, as an edge list or an adjacency list."],
  ["left", "The left side of the join, with the numbers to sum."],
  ["right", "The right side of the join, with the column to group by."],
  ["customers", "The shop's customers. With data in place of these six, they are the files of one folder."],
  ["brands", "The shop's brands."],
  ["categories", "The shop's categories."],
  ["products", "The shop's products, each with its brand and category."],
  ["orders", "The shop's orders, each with its customer and date."],
  ["items", "The lines of the orders, each with its product, quantity and price."],
  [MODEL_INPUT, "A model that the parameter saveModel has written."],
]);

export function describeInput(name: string): string {
  return INPUTS.get(name) ?? "A file, a folder or a glob.";
}

/** Every other input is data, which has columns and read options. */
export function isModelInput(name: string): boolean {
  return name === MODEL_INPUT;
}

export function inputNames({ inputForms }: Pick<AlgorithmDescription, "inputForms">): string[] {
  return [...new Set(inputForms.flat())];
}

/** Whether the parameter has any effect beside these values, which include the defaults. */
export function counts(
  { when = {} }: Pick<ParameterDescription, "when">,
  values: Readonly<Record<string, Json | undefined>>,
): boolean {
  return Object.entries(when).every(([name, value]) => values[name] === value);
}
