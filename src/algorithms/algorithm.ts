import type * as z from "zod";
import { isOwnValue } from "../protocol/backend";
import type { AlgorithmDescription, ParameterDescription } from "../protocol/driver-api";
import type { ReadOptions } from "../protocol/read-options";
import type { Answer, Conclusion } from "../runs/events";
import type { JsonObject } from "../runs/json";
import { ShufflescopeError } from "../runs/problem";
import type { Run } from "../runs/run";
import type { DataFrame } from "../sql/api/data-frame";
import type { Session } from "../sql/api/session";
import type { ParameterSet, PredictParams, ValuesOf } from "./parameters";

export interface InputSpec {
  readonly path: string;
  readonly options: ReadOptions;
}

/** By name. They are those of one of the algorithm's `inputForms`. */
export type Inputs = Readonly<Partial<Record<string, InputSpec>>>;

export interface Algorithm<Set extends ParameterSet = ParameterSet> extends Omit<
  AlgorithmDescription,
  "parameters"
> {
  readonly parameters: Set;
  /** For an algorithm that can save what it has learnt. */
  readonly model?: ModelKind;
  readonly lab?: Lab<Set>;
  /** Whether, with these parameters, the answer depends on the number of partitions by nature. */
  dependsOnPartitions?(params: JsonObject): boolean;
  run(session: Session, inputs: Inputs, params: ValuesOf<Set>): Promise<Answer>;
}

/** What makes an algorithm a lab: several ways to one answer, each a run of its own, and what they show together. */
export interface Lab<Set extends ParameterSet = ParameterSet> {
  /** Values of parameters. Each variant runs that does not contradict what the experiment sets. */
  readonly variants: readonly JsonObject[];
  /** Variants that run only where the experiment rules out all the others. */
  readonly onRequest?: readonly JsonObject[];
  /** The inputs that a variant runs on, such as a Parquet copy. What it takes to make them counts in no run. */
  prepare?(copies: Copies, inputs: Inputs, params: ValuesOf<Set>): Promise<Inputs>;
  /**
   * From two or more succeeded runs that differ only in their variant, and whose answers agree.
   * Undefined if they hold nothing to compare.
   */
  conclude(runs: readonly Run[]): Conclusion | undefined;
}

/** Temporary tables, which last as long as one launch of an experiment. */
export interface Copies {
  /** Writes `rows` as Parquet, unless an earlier run asked with the same `key`. */
  parquet(
    key: unknown,
    rows: (session: Session) => Promise<DataFrame>,
    partitionBy?: readonly string[],
  ): Promise<InputSpec>;
}

/** How `predict` checks and uses a saved model. */
export interface ModelKind<Model = unknown> {
  readonly schema: z.ZodType<Model>;
  apply(session: Session, model: Model, data: InputSpec, params: PredictParams): Promise<Answer>;
}

/** A parameter that does not fit the data. Whoever knows where it was set adds the place. */
export class ParameterError extends ShufflescopeError {
  constructor(
    readonly parameter: string,
    cause: string,
  ) {
    super(cause);
  }
}

/** This variant of a lab cannot run on this data. It fails alone, and the others go on. */
export class UnfitVariantError extends ParameterError {}

/** A script that is given `api` is taken to compare two ways to one answer, as an algorithm does. */
export function isNeutral(algorithm: Algorithm, name: string, params: JsonObject): boolean {
  const { parameters } = algorithm;
  if (name === "partitions" && algorithm.dependsOnPartitions?.(params)) return false;
  if (name === "backend" && isOwnValue(params.backend)) return false;
  return name === "api" || (Object.hasOwn(parameters, name) && parameters[name]!.neutral === true);
}

export function describeAlgorithm({
  name,
  title,
  description,
  inputForms,
  parameters,
  lab,
}: Algorithm): AlgorithmDescription {
  const described = describeParameters(parameters).map((parameter) => {
    if (new Set(lab?.variants.map((variant) => variant[parameter.name])).size < 2) return parameter;
    // To leave it out is to compare the variants, so a form neither asks for it nor shows one as the default.
    const description = `${parameter.description} Unless given, the lab compares its variants.`;
    return { ...parameter, description, default: undefined, prominent: false };
  });
  return { name, title, description, inputForms, parameters: described };
}

export function describeParameters(parameters: ParameterSet): ParameterDescription[] {
  return Object.entries(parameters).map(([name, parameter]) => {
    const { description, kind, expected, choices, min, max, inclusive, prominent, required, when } =
      parameter;
    const domain = { kind, expected, choices, default: parameter.default, min, max, inclusive };
    return { name, description, input: parameter.input, ...domain, prominent, required, when };
  });
}
