import type { AlgorithmDescription } from "../protocol/driver-api";
import type { ReadOptions } from "../protocol/read-options";
import type { Answer } from "../runs/events";
import { ShufflescopeError } from "../runs/problem";
import type { Session } from "../sql/api/session";
import type { ParameterSet, ValuesOf } from "./parameters";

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
  run(session: Session, inputs: Inputs, params: ValuesOf<Set>): Promise<Answer>;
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

export function describeAlgorithm({
  name,
  title,
  description,
  inputForms,
  parameters,
}: Algorithm): AlgorithmDescription {
  const described = Object.entries(parameters).map(([name, parameter]) => {
    const { description, kind, choices, min, max, prominent } = parameter;
    return { name, description, kind, choices, default: parameter.default, min, max, prominent };
  });
  return { name, title, description, inputForms, parameters: described };
}
