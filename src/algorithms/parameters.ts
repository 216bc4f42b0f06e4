/** A parameter is declared once. Its check, its error message and its form in the editor all follow from that. */
import * as z from "zod";
import type { ParameterDescription } from "../protocol/driver-api";
import { formatCount } from "../runs/format";

export interface Parameter<T> extends Omit<ParameterDescription, "name"> {
  readonly schema: z.ZodType<T>;
  /** Completes "k must be …". */
  readonly expected: string;
}

export type ParameterSet = Readonly<Record<string, Parameter<unknown>>>;

/** What an algorithm gets: a parameter with no default may be undefined. */
export type ValuesOf<Set extends ParameterSet> = {
  readonly [Name in keyof Set]:
    z.infer<Set[Name]["schema"]> | (Set[Name] extends { default: unknown } ? never : undefined);
};

interface Declaration {
  readonly description: string;
  readonly prominent?: boolean;
}

export function integer<D extends Declaration & { min: number; max?: number; default?: number }>(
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

export function number<D extends Declaration & { min: number; max: number; default?: number }>(
  declared: D,
): D & Parameter<number> {
  const { min, max } = declared;
  return {
    ...declared,
    kind: "number",
    schema: z.number().gt(min).lt(max),
    expected: `a number above ${min} and below ${max}`,
  };
}

/** The first choice is the default. */
export function choice<const Choice extends string>(
  choices: readonly [Choice, ...Choice[]],
  declared: Declaration,
): Parameter<Choice> & { default: Choice } {
  const expected = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(choices);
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

/** The parameters of every experiment, which set up its session. */
export const ENGINE_PARAMETERS = {
  partitions: integer({
    description: "How many partitions inputs and shuffles have. One for each thread unless given.",
    min: 1,
    max: 10_000,
    prominent: true,
  }),
  seed: integer({ description: "Decides every split and sample.", min: 0, max: 2 ** 31 - 1, default: 42 }),
  memoryMb: number({
    description: "What the executors together may hold before they spill, in MiB.",
    min: 0,
    max: 2 ** 24,
  }),
  loseExecutorAfterStage: integer({
    description: "Ends an executor when the stage of this id has finished, to show recovery.",
    min: 0,
  }),
};

/** The parameters of every algorithm. */
export const COMMON_PARAMETERS = {
  api: choice(["rdd", "dataframe"], {
    description: "Which version to run. Both give the same answer.",
    prominent: true,
  }),
  ...ENGINE_PARAMETERS,
};

/** Runs that differ only in these must give the same answer. */
export const NEUTRAL_PARAMETERS: readonly string[] = [
  "api",
  "partitions",
  "memoryMb",
  "loseExecutorAfterStage",
];
