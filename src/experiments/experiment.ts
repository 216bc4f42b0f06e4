import type { Algorithm, Inputs } from "../algorithms/algorithm";
import { ALGORITHMS } from "../algorithms/catalogue";
import type { Place } from "../runs/problem";
import { suggest } from "../runs/suggestion";
import type { Setting } from "./document";
import { expandGrid, type GridPoint } from "./grid";
import { parseInputs } from "./inputs";

/** One entry of an experiment file, checked and ready to run. */
export interface Experiment {
  readonly name: string;
  readonly place: Place | undefined;
  readonly algorithm: Algorithm;
  readonly inputs: Inputs;
  readonly axes: readonly string[];
  readonly points: readonly GridPoint[];
  readonly repeats: number;
}

const KEYS = ["algorithm", "inputs", "params", "grid", "repeats"];
const MOST_REPEATS = 1000;
const COMPARISON_REPEATS = 3;

/** `folder` is what the entry's relative paths start from. */
export function parseExperiment(name: string, entry: Setting, folder: string): Experiment {
  for (const kind of ["sql", "script"]) {
    if (entry.at(kind).isGiven)
      entry.at(kind).fail(`Experiments with "${kind}" are not supported. Name an algorithm instead.`);
  }
  entry.keys(`The experiment "${name}"`, { noun: "key", allowed: KEYS });
  const algorithm = findAlgorithm(entry.at("algorithm"));
  const grid = expandGrid(algorithm, entry.at("params"), entry.at("grid"));
  const repeats = parseRepeats(entry.at("repeats"));
  return {
    name,
    place: entry.place,
    algorithm,
    ...grid,
    repeats,
    inputs: parseInputs(algorithm, entry.at("inputs"), folder),
  };
}

/** The first point of the grid in each API, repeated often enough for the timings to mean something. */
export function comparingApis(experiment: Experiment): Experiment {
  const first = experiment.points[0]!;
  return {
    ...experiment,
    axes: ["api"],
    points: ["rdd", "dataframe"].map((api) => ({ ...first, params: { ...first.params, api } })),
    repeats: Math.max(experiment.repeats, COMPARISON_REPEATS),
  };
}

function findAlgorithm(setting: Setting): Algorithm {
  const names = ALGORITHMS.map(({ name }) => name);
  if (typeof setting.value !== "string")
    return setting.fail(`An experiment needs an algorithm. Choose from: ${names.join(", ")}.`);
  const algorithm = ALGORITHMS.find(({ name }) => name === setting.value);
  return algorithm ?? setting.fail(`Unknown algorithm ${setting.shown}. ${suggest(setting.value, names)}`);
}

function parseRepeats(setting: Setting): number {
  const repeats = setting.value ?? 1;
  if (typeof repeats === "number" && Number.isInteger(repeats) && repeats >= 1 && repeats <= MOST_REPEATS)
    return repeats;
  return setting.fail(`repeats must be a whole number from 1 to ${MOST_REPEATS}, not ${setting.shown}.`);
}
