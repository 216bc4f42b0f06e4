import { dirname, resolve } from "node:path";
import type { ExperimentSource } from "../protocol/driver-api";
import { suggest } from "../runs/suggestion";
import { readDocument, Setting } from "./document";
import { type Experiment, experimentsOfScript, type LoadOptions, parseExperiment } from "./experiment";
import { outlineExperiments } from "./experiment-outline";

import { isScriptFile } from "./scripts/module-loader";

const VERSION = 1;

/** Checks all that can be checked without reading data, so that a typing error does not end a long run halfway. */
export async function loadExperiments(source: ExperimentSource, options: LoadOptions): Promise<Experiment[]> {
  if (source.kind === "entry")
    return [await parseExperiment(source.name, new Setting(source.entry), process.cwd(), options)];

  const { only } = source;
  const file = resolve(source.file);
  if (isScriptFile(file)) {
    const all = await experimentsOfScript(file, options);
    const chosen = choose(
      all.map(({ name }) => name),
      only,
      new Setting(undefined, () => ({ file })),
    );
    return all.filter(({ name }) => chosen.includes(name));
  }

  const { root, text } = await readDocument(file);
  if (typeof root.value === "string")
    root.fail(`This is not an experiment file, which is YAML that begins "version: ${VERSION}".`);
  root.keys("An experiment file", { noun: "key", allowed: ["version", "experiments"] });
  const version = root.at("version");
  if (!version.isGiven) version.fail(`An experiment file must say "version: ${VERSION}".`);
  if (version.value !== VERSION)
    version.fail(`This Shufflescope reads experiment files of version ${VERSION}, not ${version.shown}.`);

  const entries = root.at("experiments");
  // An object lists names that are numbers first, so the order comes from the text.
  const order = outlineExperiments(text).map(({ name }) => name);
  const names = entries.keys("experiments").sort((a, b) => order.indexOf(a) - order.indexOf(b));
  if (names.length === 0) entries.fail("The file has no experiments.");
  const experiments: Experiment[] = [];
  for (const name of choose(names, only, entries))
    experiments.push(await parseExperiment(name, entries.at(name), dirname(file), options));
  return experiments;
}

function choose(names: readonly string[], only: string | undefined, where: Setting): readonly string[] {
  if (only === undefined) return names;
  return names.includes(only)
    ? [only]
    : where.fail(`There is no experiment "${only}". ${suggest(only, names)}`);
}

/** Whether running the file can run a script. Unlike loading, finding out runs nothing. */
export async function involvesScripts(file: string): Promise<boolean> {
  if (isScriptFile(file)) return true;
  const entries = (await readDocument(resolve(file))).root.at("experiments");
  return entries.keys("experiments").some((name) => entries.at(name).at("script").isGiven);
}
