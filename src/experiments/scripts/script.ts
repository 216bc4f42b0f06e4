import { dirname } from "node:path";
import type { Algorithm } from "../../algorithms/algorithm";
import { ENGINE_PARAMETERS } from "../../algorithms";
import { placeOfStack } from "../../rdd/call-site";
import type { JsonObject } from "../../runs/json";
import { type Place, ShufflescopeError, toProblem } from "../../runs/problem";
import * as api from "./api";
import { type Declaration, declaringInto } from "./declaration";
import { isFile, ModuleLoader } from "./module-loader";
import { toAnswer } from "./result";

/** One `experiment(…)` of a script, in the form of an algorithm that takes any inputs and any parameters. */
export interface ScriptAlgorithm extends Algorithm {
  readonly script: {
    readonly name: string;
    readonly place: Place | undefined;
    /** What its relative paths start from. */
    readonly folder: string;
    /** The script and the files that it imports. */
    readonly files: readonly string[];
  };
}

/** Runs the script's top level, which declares its experiments. */
export async function loadScript(file: string): Promise<ScriptAlgorithm[]> {
  if (!isFile(file)) throw new ShufflescopeError("There is no such file.", { file });
  const declarations: Declaration[] = [];
  const exports = {
    ...api,
    experiment: declaringInto(declarations),
    createSession: notInScripts,
    runExperiments: notInScripts,
  };
  const loader = new ModuleLoader(Object.defineProperty(exports, "__esModule", { value: true }));
  await loader.loadEntry(file).catch((error: unknown) => {
    throw inScript(error, { file });
  });
  if (declarations.length === 0) {
    throw new ShufflescopeError(
      'The script declares no experiment. Add experiment("name", async (session) => …).',
      { file },
    );
  }
  return declarations.map(({ name, body, place }) => ({
    ...unloadedScript(name, file),
    script: { name, place, folder: dirname(file), files: loader.files },
    run: async (session, inputs, params) =>
      toAnswer(await body(session, { inputs, params: params as JsonObject })),
  }));
}

/** What is known of a script without running any of it, which is enough to check an entry. */
export function unloadedScript(name: string, file: string): ScriptAlgorithm {
  return {
    ...{ name: "script", title: name, description: file, inputForms: [], parameters: ENGINE_PARAMETERS },
    script: { name, place: undefined, folder: dirname(file), files: [file] },
    run: () => Promise.reject(new Error(`${file} has not been loaded.`)),
  };
}

export function isScript(algorithm: Algorithm): algorithm is ScriptAlgorithm {
  return "script" in algorithm;
}

/** Gives an error the line of the script at which it arose. */
export function inScript(error: unknown, otherwise: Place | undefined): ShufflescopeError {
  const { message, place, stack } = toProblem(error);
  const isForeign = error instanceof Error && !(error instanceof ShufflescopeError);
  const line = error instanceof Error ? placeOfStack(error.stack) : undefined;
  return new ShufflescopeError(
    isForeign ? `${error.name}: ${message}` : message,
    place ?? line ?? otherwise,
    stack,
  );
}

function notInScripts(): never {
  throw new ShufflescopeError('A script is given its session: experiment("name", async (session) => …).');
}
