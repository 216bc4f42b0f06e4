import type { Algorithm, Inputs, InputSpec } from "../../algorithms/algorithm";
import { resolvePath } from "../../formats/resolve-files";
import { readOptionsSchema } from "../../protocol/read-options-schema";
import { ShufflescopeError, toProblem } from "../../runs/problem";
import { isScript } from "../scripts/script";
import { isSql } from "../sql/sql-algorithm";
import type { Setting } from "./document";
import { tryAll } from "./faults";
import type { GridPoint } from "./grid-point";

/** Throws unless the path stands for files. */
type RequireFiles = (path: string) => unknown;

export function parseInputs(
  algorithm: Algorithm,
  setting: Setting,
  folder: string,
  requireFiles: RequireFiles,
): Inputs {
  const given =
    isScript(algorithm) || isSql(algorithm) ? setting.keys("inputs") : namesOfInputs(algorithm, setting);
  const specs = tryAll(
    given.map((input) => () => parseInput(input, setting.at(input), folder, requireFiles)),
  );
  return Object.fromEntries(given.map((input, i) => [input, specs[i]]));
}

/** Finds the files that parameters name. */
export function withFiles(
  { parameters }: Algorithm,
  point: GridPoint,
  folder: string,
  requireFiles: RequireFiles,
): GridPoint {
  const files = Object.entries(parameters).flatMap(
    ([name, { kind, choices, expected }]): [string, string][] => {
      const value = point.params[name];
      if (kind !== "file" || typeof value !== "string" || choices?.includes(value)) return [];
      const path = resolvePath(folder, value);
      try {
        requireFiles(path);
      } catch (error) {
        throw new ShufflescopeError(
          `${name} must be ${expected}. ${toProblem(error).message}`,
          point.places[name],
        );
      }
      return [[name, path]];
    },
  );
  return { ...point, files: Object.fromEntries(files) };
}

function namesOfInputs({ name, inputForms }: Algorithm, setting: Setting): string[] {
  const given = setting.keys("inputs", { noun: `${name} input`, allowed: inputForms.flat() });
  if (
    !inputForms.some((form) => form.length === given.length && form.every((input) => given.includes(input)))
  ) {
    const forms = inputForms.map((form) => form.join(" and ")).join(", or ");
    setting.fail(`${name} needs the inputs ${forms}; it was given ${given.join(" and ") || "none"}.`);
  }
  return given;
}

/** Either a path, or a mapping with `path` and read options. */
function parseInput(name: string, setting: Setting, folder: string, requireFiles: RequireFiles): InputSpec {
  const isMapping = typeof setting.value === "object" && !Array.isArray(setting.value);
  const allowed = ["path", ...Object.keys(readOptionsSchema.shape)];
  const keys = isMapping ? setting.keys(name, { noun: "read option", allowed }) : [];
  const location = isMapping ? setting.at("path") : setting;
  if (typeof location.value !== "string" || location.value === "") {
    return location.fail(
      `The input ${name} needs the path of a file, a folder or a glob, not ${location.shown}.`,
    );
  }

  const parsed = readOptionsSchema.safeParse(
    Object.fromEntries(keys.filter((key) => key !== "path").map((key) => [key, setting.at(key).value])),
  );
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0]!;
    const option = path.reduce((parent, key) => parent.at(String(key)), setting);
    return option.fail(`${path.join(".")} must be ${message}, not ${option.shown}.`);
  }

  const path = resolvePath(folder, location.value);
  try {
    requireFiles(path);
  } catch (error) {
    location.fail(toProblem(error).message);
  }
  const { basePath } = parsed.data;
  return { path, options: { ...parsed.data, ...(basePath && { basePath: resolvePath(folder, basePath) }) } };
}
