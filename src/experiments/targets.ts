/** Where an experiment's runs write. It is settled before the first of them starts, so no work is lost to a refusal. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Algorithm, type Inputs, isNeutral } from "../algorithms/algorithm";
import { isModelFile } from "../algorithms/saved-model";
import { resolveFiles } from "../formats";
import { isWithin } from "../formats/resolve-files";
import { realTarget } from "../formats/write/commit";
import { inputAffected } from "../formats/write/guards";
import { formatValue } from "../runs/format";
import { ShufflescopeError } from "../runs/problem";
import { suggest } from "../runs/suggestion";
import type { GridPoint } from "./grid";

/** `{k}` in a path stands for the value of that parameter. Runs share a path only if they must give the same answer. */
export function withTargets(
  algorithm: Algorithm,
  points: readonly GridPoint[],
  folder: string,
  mayWrite: boolean,
): GridPoint[] {
  const names = Object.keys(algorithm.parameters).filter(
    (name) => algorithm.parameters[name]!.kind === "path",
  );
  const writers = new Map<string, GridPoint>();
  return points.map((point) => {
    const targets: Record<string, string> = {};
    for (const name of names.filter((name) => point.params[name] !== undefined)) {
      const target = resolve(folder, filledIn(name, point));
      const fail = (cause: string): never => {
        throw new ShufflescopeError(cause, point.places[name]);
      };
      if (!mayWrite) fail("An experiment writes files only in a trusted workspace.");
      if (Object.values(targets).some((other) => isWithin(target, other) || isWithin(other, target)))
        fail(`${names.join(" and ")} need paths of their own, neither inside the other.`);
      const { params } = writers.get(target) ?? point;
      const axis = Object.keys(params).find(
        (key) => !isNeutral(algorithm, key, params) && params[key] !== point.params[key],
      );
      if (axis) fail(`The runs for each ${axis} would all write to ${target}. Put {${axis}} in the path.`);
      writers.set(target, point);
      targets[name] = target;
    }
    return { ...point, targets };
  });
}

function filledIn(name: string, { params, places }: GridPoint): string {
  return (params[name] as string).replace(/\{(\w+)\}/g, (_, key: string) => {
    // A value is one name in the path, whatever it holds.
    if (Object.hasOwn(params, key)) return formatValue(params[key]).replace(/[^\p{L}\p{N}_.-]+|^\.+$/gu, "_");
    const cause = `${name} holds {${key}}, and no such parameter is set. ${suggest(key, Object.keys(params))}`;
    throw new ShufflescopeError(cause, places[name]);
  });
}

export function checkTargets({ points, inputs }: { points: readonly GridPoint[]; inputs: Inputs }): void {
  for (const { targets = {}, params, places } of points) {
    for (const [name, target] of Object.entries(targets)) {
      const reason = obstacleAt(target, name, params.overwrite === true, inputs);
      if (reason) throw new ShufflescopeError(`${name} cannot go to ${target}: ${reason}`, places[name]);
    }
  }
}

function obstacleAt(target: string, name: string, overwrite: boolean, inputs: Inputs): string | undefined {
  const read = Object.values(inputs).flatMap((input) => [input!.path, ...resolveFiles(input!.path)]);
  const input = inputAffected(realTarget(target), read);
  if (input !== undefined) return `the experiment reads ${input}. Choose another path.`;
  if (!existsSync(target)) return undefined;
  if (!overwrite) return "it exists. Choose another path, or set overwrite to true.";
  if (name === "saveModel" && !isModelFile(target)) return "what is there is no model. Choose another path.";
  return undefined;
}
