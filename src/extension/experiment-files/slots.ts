/** What may stand at each place of an experiment file. Completion and hover help both read it. */
import type { AlgorithmDescription, ParameterDescription } from "../../protocol/driver-api";
import {
  describeInput,
  ENTRY_KEYS,
  EXPERIMENT_FILE_VERSION,
  FILE_KEYS,
  inputNames,
  isModelInput,
} from "../../protocol/experiment-format";
import { describeDomain } from "../../protocol/parameter-text";
import { READ_OPTION_FIELDS } from "../../protocol/read-option-fields";
import { isJsonObject, type Json, type JsonObject } from "../../runs/json";
import type { Path } from "./spot";

export interface Catalogue {
  readonly algorithms: readonly AlgorithmDescription[];
  readonly engineParameters: readonly ParameterDescription[];
}

interface Choice {
  readonly value: string | number | boolean;
  readonly help?: string;
}

export interface Slot {
  /** Markdown, and never text of the file. */
  readonly help?: string;
  readonly keys?: Readonly<Record<string, Slot>>;
  /** For the keys that the user names. */
  readonly otherKey?: (key: string) => Slot;
  /** Keys that are allowed, but not beside those that the mapping has. */
  readonly ruledOut?: readonly string[];
  /** For each item of a list. */
  readonly item?: Slot;
  readonly choices?: readonly Choice[];
  readonly paths?: "any" | "scripts" | "folders";
  /** It names a column of this input, given as it stands in the file. */
  readonly columnOf?: Json;
}

export function slotAt(path: Path, root: Json, catalogue: Catalogue): Slot | undefined {
  const entries = mappingAt(root, "experiments");
  const file: Slot = {
    keys: {
      version: { help: FILE_KEYS.version, choices: [{ value: EXPERIMENT_FILE_VERSION }] },
      experiments: {
        help: FILE_KEYS.experiments,
        otherKey: (name) => entrySlot(mappingAt(entries, name), catalogue),
      },
    },
  };
  return path.reduce<Slot | undefined>((slot, step) => {
    if (typeof step === "number") return slot?.item;
    return slot?.keys && Object.hasOwn(slot.keys, step) ? slot.keys[step] : slot?.otherKey?.(step);
  }, file);
}

/** Empty where the file has anything else. */
export function mappingAt(holder: Json, key: string | number): JsonObject {
  const value = isJsonObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined;
  return isJsonObject(value) ? value : {};
}

function entrySlot(entry: JsonObject, { algorithms, engineParameters }: Catalogue): Slot {
  const algorithm = algorithms.find(({ name }) => name === entry.algorithm);
  const inputs = mappingAt(entry, "inputs");
  const dataName = algorithm && inputNames(algorithm).find((name) => !isModelInput(name) && name in inputs);
  const data = dataName === undefined ? undefined : inputs[dataName];
  const parameters = (shape: (slot: Slot) => Slot): Record<string, Slot> =>
    Object.fromEntries(
      (algorithm?.parameters ?? engineParameters).map((each) => [
        each.name,
        shape(parameterSlot(each, data, inputs)),
      ]),
    );
  const kinds = ["algorithm", "script", "sql"];
  const slots: Record<keyof typeof ENTRY_KEYS, Slot> = {
    algorithm: { choices: algorithms.map((each) => ({ value: each.name, help: algorithmHelp(each) })) },
    script: { paths: "scripts" },
    sql: {},
    inputs: algorithm ? inputsSlot(algorithm, inputs) : { otherKey: () => inputSlot("") },
    params: { keys: parameters((slot) => slot), ruledOut: Object.keys(mappingAt(entry, "grid")) },
    grid: {
      keys: parameters((slot) => ({ help: slot.help, item: slot })),
      ruledOut: Object.keys(mappingAt(entry, "params")),
    },
    backend: {},
    repeats: {},
    folder: { paths: "folders" },
  };
  const keys = Object.entries(ENTRY_KEYS).map(([key, help]): [string, Slot] => [
    key,
    { help, ...slots[key as keyof typeof ENTRY_KEYS] },
  ]);
  return { keys: Object.fromEntries(keys), ruledOut: kinds.some((kind) => kind in entry) ? kinds : [] };
}

function algorithmHelp({ title, description, inputForms, parameters }: AlgorithmDescription): string {
  const code = (name: string): string => `\`${name}\``;
  return [
    `**${title}**`,
    description,
    `Inputs: ${inputForms.map((form) => form.map(code).join(" and ")).join(", or ")}.`,
    `Parameters: ${parameters.map(({ name }) => code(name)).join(", ")}.`,
  ].join("\n\n");
}

function parameterSlot(parameter: ParameterDescription, data: Json | undefined, inputs: JsonObject): Slot {
  const help = `${parameter.description}\n\n${describeDomain(parameter)}`;
  switch (parameter.kind) {
    case "choice":
    case "file":
      return { help, choices: parameter.choices?.map((value) => ({ value })) };
    case "boolean":
      return { help, choices: [{ value: true }, { value: false }] };
    case "column":
      return { help, columnOf: parameter.input === undefined ? data : inputs[parameter.input] };
    case "columns":
      return { help, item: { help, columnOf: data } };
    case "ids":
      return { help, item: { help } };
    case "path":
      return { help, paths: "folders" };
    case "mapping": {
      const keys = (parameter.choices ?? []).map((name): [string, Slot] => [
        name,
        { help, columnOf: name.includes(".") ? inputs[name.split(".")[0]!] : data },
      ]);
      return { help, keys: Object.fromEntries(keys) };
    }
    case "text":
    case "integer":
    case "number":
      return { help };
  }
}

function inputsSlot(algorithm: AlgorithmDescription, given: JsonObject): Slot {
  const names = inputNames(algorithm);
  const chosen = names.filter((name) => name in given);
  const possible = algorithm.inputForms.filter((form) => chosen.every((name) => form.includes(name))).flat();
  return {
    keys: Object.fromEntries(names.map((name) => [name, inputSlot(name)])),
    ruledOut: names.filter((name) => !possible.includes(name)),
  };
}

function inputSlot(name: string): Slot {
  const path: Slot = { help: "A file, a folder or a glob, relative to this file.", paths: "any" };
  return {
    help: describeInput(name),
    paths: "any",
    keys: { path, ...(!isModelInput(name) && READ_OPTIONS) },
  };
}

const READ_OPTIONS: Readonly<Record<string, Slot>> = {
  ...Object.fromEntries(
    Object.entries(READ_OPTION_FIELDS).map(([name, { hint, choices }]): [string, Slot] => [
      name,
      {
        help: `A read option: ${hint}.`,
        choices: choices?.map((text) => ({ value: text === "true" || (text !== "false" && text) })),
        paths: name === "basePath" ? "folders" : undefined,
      },
    ]),
  ),
  types: { help: "A read option: column types by column name, in place of the inferred ones." },
};
