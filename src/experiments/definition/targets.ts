/** Where an experiment's runs write. It is settled before the first of them starts, so no work is lost to a refusal. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isModelFile, isNeutral } from "../../algorithms";
import type { Algorithm, Inputs } from "../../algorithms/algorithm";
import { localFiles, nearestExisting, resolvePath } from "../../formats/resolve-files";
import { asSpeltOnDisk } from "../../formats/spelling";
import { realTarget } from "../../formats/write/commit";
import { foreignEntry, inputAffected, PART_FILE } from "../../formats/write/guards";
import { isClusterPath, namesSpark, type SparkSettings } from "../../protocol/backend";
import { formatValue } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { isMapped } from "../../spark/connect/cluster-paths";
import type { GridPoint } from "./grid-point";

/** A path that ends so promises a format that `output` does not write. */
const OTHER_FORMAT = /\.(tsv|txt|jsonl?|ndjson|xlsx?|gz|bz2|zip)$/i;
const UNTRUSTED = "An experiment writes files only in a trusted workspace.";
const LONGEST_NAME = 60;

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
  const writers = new Map<string, { name: string; point: GridPoint }>();
  const settled = points.map((point) => {
    const targets: Record<string, string> = {};
    for (const name of names.filter((name) => point.params[name] !== undefined)) {
      const target = resolvePath(folder, filledIn(name, point));
      const fail = (cause: string): never => {
        throw new ShufflescopeError(cause, point.places[name]);
      };
      if (!mayWrite) fail(UNTRUSTED);
      if (isClusterPath(target) && name === "saveModel")
        fail("A model is saved on this machine, not on a cluster.");
      const ending = name === "output" && !algorithm.parameters[name]!.tables && OTHER_FORMAT.exec(target);
      if (ending) fail(`output writes CSV or Parquet, not ${ending[0]}. End the path in .csv or .parquet.`);
      const writer = writers.get(target) ?? { name, point };
      if (writer.name !== name) fail(`${writer.name} and ${name} need paths of their own.`);
      const { params } = writer.point;
      const axis = Object.keys(params).find(
        (key) => !isNeutral(algorithm, key, params) && params[key] !== point.params[key],
      );
      if (axis) fail(`The runs for each ${axis} would all write to ${target}. Put {${axis}} in the path.`);
      writers.set(target, writer);
      targets[name] = target;
    }
    return { ...point, targets };
  });
  // Tables are written with no path given too.
  if (!mayWrite && names.some((name) => algorithm.parameters[name]!.tables))
    throw new ShufflescopeError(UNTRUSTED);
  for (const [target, { name, point }] of writers) {
    for (let folder = dirname(target); folder !== dirname(folder); folder = dirname(folder)) {
      if (!writers.has(folder)) continue;
      const cause = `${name} cannot go to ${target}: ${writers.get(folder)!.name} replaces ${folder}. Choose another path.`;
      throw new ShufflescopeError(cause, point.places[name]);
    }
  }
  return settled;
}

/** One name in a path, whatever the text holds. */
const asFileName = (text: string): string => text.replace(/[^\p{L}\p{N}_.-]+|^\.+$/gu, "_");

/** Windows drops a dot at the end of a name, and takes some names for devices, whatever follows their first dot. */
function asFolderName(text: string): string {
  const name = asFileName(text).slice(0, LONGEST_NAME) || "_";
  return name.replace(/\.$/, "_").replace(/^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$&_");
}

function filledIn(name: string, { params, places }: GridPoint): string {
  return (params[name] as string).replace(/\{(\w+)\}/g, (_, key: string) => {
    if (Object.hasOwn(params, key)) return asFileName(formatValue(params[key]));
    const cause = `${name} holds {${key}}, and no such parameter is set. ${suggest(key, Object.keys(params))}`;
    throw new ShufflescopeError(cause, places[name]);
  });
}

interface Writer {
  readonly name: string;
  readonly algorithm: Algorithm;
  readonly points: readonly GridPoint[];
  readonly inputs: Inputs;
}

/** Tables with no place of their own go to a folder in `home` that has the experiment's name. Each run replaces them. */
export function withTablesIn<Experiment extends Writer>(home: string, experiment: Experiment): Experiment {
  const [name] = Object.entries(experiment.algorithm.parameters).find(([, { tables }]) => tables) ?? [];
  if (name === undefined) return experiment;
  const folder = join(home, asFolderName(experiment.name));
  const points = experiment.points.map((point) => ({
    ...point,
    targets: { [name]: folder, ...point.targets },
  }));
  return { ...experiment, points };
}

/** Apart from `withTargets`, as the check of an untrusted file must not touch the disk. */
export function withTargetsAsOnDisk<Experiment extends Writer>(experiment: Experiment): Experiment {
  const points = experiment.points.map((point) => ({
    ...point,
    targets: Object.fromEntries(
      Object.entries(point.targets ?? {}).map(([name, path]) => [name, asSpeltOnDisk(path)]),
    ),
  }));
  return { ...experiment, points };
}

export function checkTargets({ algorithm, points, inputs }: Writer, spark?: SparkSettings): void {
  let read: string[] | undefined;
  for (const { targets = {}, params, places } of points) {
    for (const [name, target] of Object.entries(targets)) {
      const overwrite = params.overwrite === true || params[name] === undefined;
      const isThere =
        name !== "saveModel" &&
        namesSpark(params.backend) &&
        (isClusterPath(target) || isMapped(target, spark));
      // Spark is told to replace what is there, and this machine cannot look first.
      if (isThere && !overwrite) {
        const cause = `${name} replaces whatever the cluster has at ${target}. Set overwrite to true if that may be lost.`;
        throw new ShufflescopeError(cause, places[name]);
      }
      if (isClusterPath(target)) continue;
      read ??= Object.values(inputs).flatMap((input) => [input!.path, ...localFiles(input!.path)]);
      for (const path of algorithm.parameters[name]!.tables?.map((table) => join(target, table)) ?? [
        target,
      ]) {
        const reason = obstacleAt(path, name, overwrite, read);
        if (reason) throw new ShufflescopeError(`${name} cannot go to ${path}: ${reason}`, places[name]);
      }
    }
  }
}

function obstacleAt(
  target: string,
  name: string,
  overwrite: boolean,
  read: readonly string[],
): string | undefined {
  const existing = nearestExisting(target);
  if (existing !== target && !statSync(existing).isDirectory()) return `${existing} is a file, not a folder.`;
  const input = inputAffected(realTarget(target), read);
  if (input !== undefined) return `the experiment reads ${input}. Choose another path.`;
  if (!existsSync(target)) return undefined;
  if (!overwrite) return "it exists. Choose another path, or set overwrite to true.";
  if (name === "saveModel")
    return isModelFile(target) ? undefined : "what is there is no model. Choose another path.";
  if (!isWrittenTable(target)) return "what is there is not the output of a run. Choose another path.";
  const foreign = foreignEntry(target, PART_FILE);
  return foreign && `${foreign} would be lost with it. Move that, or choose another path.`;
}

/** The user's own data files have no `_SUCCESS` beside them. An empty folder has nothing to lose. */
function isWrittenTable(target: string): boolean {
  return (
    statSync(target).isDirectory() &&
    (existsSync(join(target, "_SUCCESS")) || readdirSync(target).length === 0)
  );
}
