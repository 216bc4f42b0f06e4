/** A parameter is declared once. Its check, its error message and its form in the editor all follow from that. */
import * as z from "zod";
import { BACKEND_FORM } from "../protocol/backend";
import type { ParameterDescription } from "../protocol/driver-api";
import { formatCount } from "../runs/format";

export interface Parameter<T> extends Omit<ParameterDescription, "name"> {
  readonly schema: z.ZodType<T>;
  /** Runs that differ only in such parameters must give the same answer. */
  readonly neutral?: boolean;
  /** For the path of a folder: the tables that are written in it. Left out, it is a folder beside the stored runs. */
  readonly tables?: readonly string[];
}

export type ParameterSet = Readonly<Record<string, Parameter<unknown>>>;

/** What an algorithm gets: a parameter with no default may be undefined. */
export type ValuesOf<Set extends ParameterSet> = {
  readonly [Name in keyof Set]:
    | z.infer<Set[Name]["schema"]>
    | (Set[Name] extends { default: unknown } | { required: true } ? never : undefined);
};

type Declaration = Pick<
  Parameter<unknown>,
  "description" | "input" | "prominent" | "required" | "when" | "neutral"
>;

export function integer<const D extends Declaration & { min: number; max?: number; default?: number }>(
  declared: D,
): D & Parameter<number> {
  const { min, max } = declared;
  const range =
    max === undefined ? `, at least ${formatCount(min)}` : ` from ${formatCount(min)} to ${formatCount(max)}`;
  const schema = z
    .int()
    .min(min)
    .max(max ?? Number.MAX_SAFE_INTEGER);
  return { ...declared, kind: "integer", schema, expected: `a whole number${range}` };
}

export function number<
  D extends Declaration & { min: number; max: number; inclusive?: boolean; default?: number },
>(declared: D): D & Parameter<number> {
  const { min, max, inclusive } = declared;
  return {
    ...declared,
    kind: "number",
    schema: inclusive ? z.number().min(min).max(max) : z.number().gt(min).lt(max),
    expected: inclusive ? `a number from ${min} to ${max}` : `a number above ${min} and below ${max}`,
  };
}

export function boolean<D extends Declaration & { default?: boolean }>(declared: D): D & Parameter<boolean> {
  return { ...declared, kind: "boolean", schema: z.boolean(), expected: "true or false" };
}

/** The first choice is the default. */
export function choice<const Choice extends string>(
  choices: readonly [Choice, ...Choice[]],
  declared: Declaration,
): Parameter<Choice> & { default: Choice } {
  const expected = [choices.slice(0, -1).join(", "), choices.at(-1)].filter(Boolean).join(" or ");
  return { ...declared, kind: "choice", choices, default: choices[0], schema: z.enum(choices), expected };
}

export function column(declared: Declaration): Parameter<string> {
  return { ...declared, kind: "column", schema: z.string(), expected: "the name of a column, such as _c0" };
}

export function columns(declared: Declaration): Parameter<string[]> {
  return {
    ...declared,
    kind: "columns",
    schema: z.array(z.string()).min(1),
    expected: "a list of column names",
  };
}

export function ids(declared: Declaration): Parameter<(string | number)[]> {
  const schema = z.array(z.union([z.string(), z.int()])).min(1);
  return { ...declared, kind: "ids", schema, expected: "a list of whole numbers or of texts" };
}

export function text(declared: Declaration): Parameter<string> {
  const schema = z.string().min(1);
  return { ...declared, kind: "text", schema, expected: "text, in quotes if it looks like a number" };
}

/** The user's own name for any of the columns that an algorithm knows by these `names`. */
export function mapping(
  names: readonly string[],
  declared: Declaration,
): Parameter<Partial<Record<string, string>>> {
  const schema = z.partialRecord(z.enum(names), z.string().min(1));
  const expected = `a mapping from any of ${names.join(", ")} to the name of a column`;
  return { ...declared, kind: "mapping", choices: names, schema, expected };
}

/** One of some built-in names, of which the first is the default, or a file to read, which an algorithm gets as an absolute path. */
export function file(
  names: readonly [string, ...string[]],
  declared: Declaration,
): Parameter<string> & { default: string } {
  const expected = `${names.join(", ")} or the path of a file`;
  return {
    ...declared,
    kind: "file",
    choices: names,
    default: names[0],
    schema: z.string().min(1),
    expected,
  };
}

/** An algorithm gets it as an absolute path, at which it is free to write. */
function path(declared: Declaration): Parameter<string> {
  return { ...declared, kind: "path", neutral: true, schema: z.string().min(1), expected: "a path" };
}

/** The parameters of every experiment, which set up its session. */
export const ENGINE_PARAMETERS = {
  partitions: integer({
    description: "How many partitions inputs and shuffles have. One for each thread unless given.",
    min: 1,
    max: 10_000,
    neutral: true,
    prominent: true,
  }),
  seed: integer({ description: "Decides every split and sample.", min: 0, max: 2 ** 31 - 1, default: 42 }),
  memoryMb: number({
    description: "What the executors together may hold before they spill, in MiB.",
    min: 0,
    max: 2 ** 24,
    neutral: true,
  }),
  backend: {
    ...text({ description: "Where DataFrame and SQL work runs.", neutral: true }),
    expected: BACKEND_FORM,
  },
  loseExecutorAfterStage: integer({
    description: "Ends an executor when the stage of this id has finished, to show recovery.",
    min: 0,
    neutral: true,
  }),
};

/** The parameters of every algorithm. */
export const COMMON_PARAMETERS = {
  api: choice(["rdd", "dataframe"], {
    description: "Which version to run. Both give the same answer.",
    prominent: true,
    neutral: true,
  }),
  ...ENGINE_PARAMETERS,
};

/** For an algorithm that has an answer for each row, which `rows` names. */
export function outputParameters(rows: string): { output: Parameter<string>; overwrite: Parameter<boolean> } {
  return {
    output: path({
      description: `Writes ${rows} there: as CSV if the path ends in .csv, and else as Parquet.`,
    }),
    overwrite: boolean({ description: "Replaces what an earlier run has written.", neutral: true }),
  };
}

/** For a pipeline that always writes these tables. */
export function tableParameters(tables: readonly string[]): ReturnType<typeof outputParameters> {
  const description = `The folder for the Parquet tables ${tables.join(", ")}. Unless given, one in .shufflescope/tables.`;
  return { ...outputParameters(""), output: { ...path({ description }), tables } };
}

export const MODEL_PARAMETERS = {
  saveModel: path({ description: "Saves the trained model in this file, for the algorithm `predict`." }),
};

export const PREDICT_PARAMETERS = { ...outputParameters("each row's prediction"), ...COMMON_PARAMETERS };

export type PredictParams = ValuesOf<typeof PREDICT_PARAMETERS>;
