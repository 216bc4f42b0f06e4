import { dirname, resolve } from "node:path";
import type { ExperimentSource } from "../../protocol/driver-api";
import { EXPERIMENT_FILE_VERSION as VERSION, FILE_KEYS } from "../../protocol/experiment-format";
import { isScriptFile } from "../../protocol/script-files";
import { isSqlFile } from "../../protocol/sql-outline";
import { suggest } from "../../runs/suggestion";
import { statementsOfFile } from "../sql/sql-text";
import { readDocument, readText, Setting } from "./document";
import {
  type Experiment,
  experimentOfConversion,
  experimentOfSql,
  experimentsOfScript,
  type LoadOptions,
  parseExperiment,
} from "./experiment";
import { outlineExperiments } from "./experiment-outline";

/** A run's result goes whole to the store and to the panel. */
const MOST_EDITOR_ROWS = 10_000;

/** Checks all that can be checked without reading data, so that a typing error does not end a long run halfway. */
export async function loadExperiments(source: ExperimentSource, options: LoadOptions): Promise<Experiment[]> {
  if (source.kind === "entry")
    return [await parseExperiment(source.name, new Setting(source.entry), process.cwd(), options)];

  if (source.kind === "conversion") return [experimentOfConversion(source, options)];
  if (source.kind === "statement") {
    const { name, work } = statementsOfFile(source.file, source.text)[source.index]!;
    const { explain } = source;
    return [experimentOfSql(name, { ...work, explain, mostRows: MOST_EDITOR_ROWS }, options)];
  }

  const { only } = source;
  const file = resolve(source.file);
  if (isSqlFile(file)) {
    const statements = statementsOfFile(file, await readText(file));
    const all = statements.filter(({ role }) => role !== "setup");
    const names = all.map(({ name }) => name);
    const chosen = new Set(choose(names, only, new Setting(undefined, () => ({ file }))));
    return all
      .filter(({ name }) => chosen.has(name))
      .map(({ name, work }) => experimentOfSql(name, work, options));
  }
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
  const entries = root.at("experiments");
  const experiments: Experiment[] = [];
  for (const name of choose(namesOfEntries(root, text), only, entries))
    experiments.push(
      await parseExperiment(name, entries.at(name), dirname(file), { ...options, earlier: experiments }),
    );
  return experiments;
}

/** Checks what stands round the entries of an experiment file. */
export function namesOfEntries(root: Setting, text: string): string[] {
  if (typeof root.value === "string")
    root.fail(`This is not an experiment file, which is YAML that begins "version: ${VERSION}".`);
  root.keys("An experiment file", { noun: "key", allowed: Object.keys(FILE_KEYS) });
  const version = root.at("version");
  if (!version.isGiven) version.fail(`An experiment file must say "version: ${VERSION}".`);
  if (version.value !== VERSION)
    version.fail(`This Shufflescope reads experiment files of version ${VERSION}, not ${version.shown}.`);

  const entries = root.at("experiments");
  // An object lists names that are numbers first, so the order comes from the text.
  const order = outlineExperiments(text).map(({ name }) => name);
  const names = entries.keys("experiments").sort((a, b) => order.indexOf(a) - order.indexOf(b));
  if (names.length === 0) entries.fail("The file has no experiments.");
  return names;
}

function choose(names: readonly string[], only: string | undefined, where: Setting): readonly string[] {
  if (only === undefined) return names;
  return names.includes(only)
    ? [only]
    : where.fail(`There is no experiment "${only}". ${suggest(only, names)}`);
}

/** Whether running the file can run a script. Unlike loading, finding out runs nothing. */
export async function involvesScripts(file: string): Promise<boolean> {
  if (isScriptFile(file) || isSqlFile(file)) return isScriptFile(file);
  const entries = (await readDocument(resolve(file))).root.at("experiments");
  return entries.keys("experiments").some((name) => entries.at(name).at("script").isGiven);
}
