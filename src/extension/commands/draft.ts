/** What a form has gathered, and the experiment entry that it makes. */
import { basename, isAbsolute, relative, resolve, sep } from "node:path";
import type { DatasetReference } from "../../protocol/datasets";
import type { AlgorithmDescription, ParameterDescription } from "../../protocol/driver-api";
import { counts, isModelInput } from "../../protocol/experiment-format";
import type { Json, JsonObject } from "../../runs/json";

export interface Draft {
  readonly algorithm: AlgorithmDescription;
  /** What the paths among `params` start from. */
  readonly folder: string;
  readonly inputs: Readonly<Record<string, DatasetReference>>;
  /** Those that the user has set. */
  readonly params: Readonly<Record<string, Json | undefined>>;
}

/** The input whose columns the parameters name. */
export function mainInput({ inputs }: Pick<Draft, "inputs">): DatasetReference {
  return Object.entries(inputs).find(([name]) => !isModelInput(name))![1];
}

export function titleOf(draft: Draft): string {
  return `${draft.algorithm.name} on ${basename(mainInput(draft).path)}`;
}

export function valueIn({ params }: Draft, parameter: ParameterDescription): Json | undefined {
  return params[parameter.name] ?? parameter.default;
}

/** Those that count, beside the values that the others have. */
export function parametersInPlay(draft: Draft): ParameterDescription[] {
  const { parameters } = draft.algorithm;
  const values = Object.fromEntries(
    parameters.map((parameter) => [parameter.name, valueIn(draft, parameter)]),
  );
  return parameters.filter((parameter) => counts(parameter, values));
}

/** Its paths are relative to `home` if that is given, and else absolute. */
export function entryOf(draft: Draft, home?: string): JsonObject {
  const placed = (path: string): string => {
    const absolute = resolve(draft.folder, path);
    const way = home === undefined ? absolute : relative(home, absolute) || ".";
    return isAbsolute(way) ? way : way.split(sep).join("/");
  };
  const inputs = Object.entries(draft.inputs).map(([name, { path, options }]): [string, Json] => {
    if (Object.keys(options).length === 0) return [name, placed(path)];
    const { basePath } = options;
    return [
      name,
      { path: placed(path), ...options, ...(typeof basePath === "string" && { basePath: placed(basePath) }) },
    ];
  });
  const params = parametersInPlay(draft).flatMap(({ name, kind, choices }): [string, Json][] => {
    const value = draft.params[name];
    const isPath = kind === "path" || (kind === "file" && !choices?.includes(value as string));
    return value === undefined ? [] : [[name, isPath ? placed(value as string) : value]];
  });
  return {
    algorithm: draft.algorithm.name,
    inputs: Object.fromEntries(inputs),
    ...(params.length > 0 && { params: Object.fromEntries(params) }),
  };
}

/** Such as `kmeans-iris`, or `kmeans-iris-2` if that is taken. */
export function freeName(draft: Draft, taken: readonly string[]): string {
  const stem = `${draft.algorithm.name}-${basename(mainInput(draft).path).replace(/(?<=.)\..*/, "")}`;
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem}-${count}`;
  return name;
}
