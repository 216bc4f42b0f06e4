import { dirname, resolve } from "node:path";
import type { ExperimentSource } from "../protocol/driver-api";
import { suggest } from "../runs/suggestion";
import { readDocument, Setting } from "./document";
import { type Experiment, parseExperiment } from "./experiment";
import { outlineExperiments } from "./experiment-outline";

const VERSION = 1;

/** Checks all that can be checked without reading data, so that a typing error does not end a long run halfway. */
export async function loadExperiments(source: ExperimentSource): Promise<Experiment[]> {
  if (source.kind === "entry")
    return [parseExperiment(source.name, new Setting(source.entry), process.cwd())];

  const file = resolve(source.file);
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
  const { only } = source;
  if (only !== undefined && !names.includes(only))
    entries.fail(`There is no experiment "${only}". ${suggest(only, names)}`);
  return (only === undefined ? names : [only]).map((name) =>
    parseExperiment(name, entries.at(name), dirname(file)),
  );
}
