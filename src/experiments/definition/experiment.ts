import { basename, dirname, resolve } from "node:path";
import type { Algorithm, Inputs } from "../../algorithms/algorithm";
import { ALGORITHMS } from "../../algorithms";
import { glanceAtFiles, isWithin, resolveFiles } from "../../formats/resolve-files";
import { asSpeltOnDisk } from "../../formats/spelling";
import { isClusterPath } from "../../protocol/backend";
import type { EngineDefaults, ExperimentSource } from "../../protocol/driver-api";
import { ENTRY_KEYS } from "../../protocol/experiment-format";
import { isScriptFile } from "../../protocol/script-files";
import type { JsonObject } from "../../runs/json";
import { type Place, ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { conversionTo } from "../data-files/conversion";
import { isFile } from "../scripts/module-loader";
import { loadScript, unloadedScript } from "../scripts/script";
import { sqlAlgorithm, type SqlWork } from "../sql/sql-algorithm";
import { workOfEntry } from "../sql/sql-text";
import { runnable, withBackends } from "./backends";
import { Setting } from "./document";
import { tryAll } from "./faults";
import { expandGrid } from "./grid";
import type { GridPoint } from "./grid-point";
import { parseInputs, withFiles } from "./inputs";
import { withTargets } from "./targets";
import { withVariants } from "./variants";

/** One entry of an experiment file, checked and ready to run. */
export interface Experiment {
  readonly name: string;
  readonly place: Place | undefined;
  /** As its runs record it. A conversion and an explanation have none. */
  readonly entry?: JsonObject;
  readonly algorithm: Algorithm;
  readonly inputs: Inputs;
  readonly axes: readonly string[];
  readonly points: readonly GridPoint[];
  readonly repeats: number;
}

const UNTRUSTED = "Scripts run only in a trusted workspace.";
const MOST_REPEATS = 1000;

export interface LoadOptions {
  readonly defaults?: EngineDefaults;
  /** In place of those that the experiments name. Several are an axis. */
  readonly backends?: readonly string[];
  /** Loading a script runs it, so without this one is refused unread. So is an entry that writes files, or connects. */
  readonly allowScripts?: boolean;
  /** The experiment will not be run, so its script is not loaded, and nothing on the disk may change. */
  readonly checkOnly?: { readonly looksAtFiles: boolean };
  /** The experiments that run first. What they write, such as a model for this one to apply, need not exist yet. */
  readonly earlier?: readonly Experiment[];
}

/** `home` is what the entry's relative paths start from, unless it names a `folder`. */
export async function parseExperiment(
  name: string,
  entry: Setting,
  home: string,
  options: LoadOptions = {},
): Promise<Experiment> {
  entry.keys(`The experiment "${name}"`, { noun: "key", allowed: Object.keys(ENTRY_KEYS) });
  const folder = parseFolder(entry.at("folder"), home);
  const [script, sql] = [entry.at("script"), entry.at("sql")];
  if (script.isGiven && entry.at("algorithm").isGiven)
    script.fail("An experiment has an algorithm or a script, not both.");
  if (sql.isGiven && (script.isGiven || entry.at("algorithm").isGiven))
    sql.fail("An experiment with sql has neither an algorithm nor a script.");
  const algorithm = script.isGiven
    ? await findInScript(name, script, folder, options)
    : sql.isGiven
      ? sqlAlgorithm(workOfEntry(sql, folder))
      : findAlgorithm(entry.at("algorithm"));
  const configured = configure(algorithm, entry, folder, options);
  return { ...configured, name, place: entry.place, entry: { ...(entry.value as JsonObject), folder } };
}

/** A statement that is run by itself, with no entry to configure it. */
export function experimentOfSql(name: string, work: SqlWork, options: LoadOptions): Experiment {
  const configured = configure(sqlAlgorithm(work), new Setting({}), work.folder, options);
  // A statement can end in a line comment.
  const sql = [...work.setup, work.statement].map(({ text }) => text).join("\n;\n");
  const entry = work.explain ? undefined : { sql, folder: work.folder };
  return { ...configured, name, place: work.statement.place, entry };
}

export function experimentOfConversion(
  { name, data, target, overwrite }: ExperimentSource & { kind: "conversion" },
  options: LoadOptions,
): Experiment {
  const defaults = { ...options.defaults, backend: undefined };
  const entry = new Setting({ inputs: { data: { ...data.options, path: data.path } } });
  return {
    ...configure(conversionTo(target, overwrite), entry, process.cwd(), { ...options, defaults }),
    name,
    place: undefined,
  };
}

/** The experiments of a script that is run by itself, with no entry to configure them. */
export async function experimentsOfScript(file: string, options: LoadOptions): Promise<Experiment[]> {
  if (!options.allowScripts) throw new ShufflescopeError(UNTRUSTED, { file });
  return (await loadScript(file)).map((algorithm) => {
    const { name, place, folder } = algorithm.script;
    const entry = { script: basename(file), folder: dirname(file) };
    return { ...configure(algorithm, new Setting({}), folder, options), name, place, entry };
  });
}

function configure(
  algorithm: Algorithm,
  entry: Setting,
  folder: string,
  { defaults = {}, allowScripts = false, checkOnly, earlier = [], backends = [] }: LoadOptions,
): Omit<Experiment, "name" | "place"> {
  const isTrusted = allowScripts || !!checkOnly;
  const findFiles = !checkOnly ? resolveFiles : checkOnly.looksAtFiles ? glanceAtFiles : () => undefined;
  const awaited = earlier.flatMap(({ points }) =>
    points.flatMap(({ targets = {} }) => Object.values(targets)),
  );
  const requireFiles = (path: string): unknown =>
    isClusterPath(path) || awaited.some((target) => isWithin(path, target)) || findFiles(path);
  const [grid, repeats, inputs] = tryAll([
    () => {
      const written = expandGrid(algorithm, entry.at("params"), entry.at("grid"), defaults);
      const chosen = backends.map((backend) => new Setting(backend));
      const all = withVariants(algorithm, withBackends(written, entry, chosen));
      const { axes, points } = runnable(algorithm, all, isTrusted);
      const located = points.map((point) => withFiles(algorithm, point, folder, requireFiles));
      return { axes, points: withTargets(algorithm, located, folder, isTrusted) };
    },
    () => parseRepeats(entry.at("repeats")),
    () => parseInputs(algorithm, entry.at("inputs"), folder, requireFiles),
  ]);
  return { algorithm, ...grid, repeats, inputs };
}

/** The script's only experiment, or else the one with the entry's name. */
async function findInScript(
  name: string,
  setting: Setting,
  folder: string,
  { allowScripts, checkOnly }: LoadOptions,
): Promise<Algorithm> {
  if (typeof setting.value !== "string" || !isScriptFile(setting.value)) {
    return setting.fail(`script must be the path of a .ts or .js file, not ${setting.shown}.`);
  }
  if (!allowScripts && !checkOnly) setting.fail(UNTRUSTED);
  const written = resolve(folder, setting.value);
  if (checkOnly?.looksAtFiles === false) return unloadedScript(name, written);
  const file = asSpeltOnDisk(written);
  if (!isFile(file)) setting.fail(`There is no file ${file}.`);
  if (checkOnly) return unloadedScript(name, file);
  const declared = await loadScript(file);
  const names = declared.map(({ script }) => script.name);
  const found = declared.length === 1 ? declared[0] : declared[names.indexOf(name)];
  return (
    found ??
    setting.fail(
      `The script has several experiments, and none has this entry's name. ${suggest(name, names)}`,
    )
  );
}

function parseFolder(setting: Setting, home: string): string {
  if (!setting.isGiven) return resolve(home);
  if (typeof setting.value === "string") return resolve(home, setting.value);
  return setting.fail(`folder must be the path of a folder, not ${setting.shown}.`);
}

function findAlgorithm(setting: Setting): Algorithm {
  const names = ALGORITHMS.map(({ name }) => name);
  if (typeof setting.value !== "string")
    return setting.fail(
      `An experiment needs sql, a script or an algorithm. The algorithms are: ${names.join(", ")}.`,
    );
  const algorithm = ALGORITHMS.find(({ name }) => name === setting.value);
  return algorithm ?? setting.fail(`Unknown algorithm ${setting.shown}. ${suggest(setting.value, names)}`);
}

function parseRepeats(setting: Setting): number {
  const repeats = setting.value ?? 1;
  if (typeof repeats === "number" && Number.isInteger(repeats) && repeats >= 1 && repeats <= MOST_REPEATS)
    return repeats;
  return setting.fail(`repeats must be a whole number from 1 to ${MOST_REPEATS}, not ${setting.shown}.`);
}
