import type { ReadOptions } from "../../protocol/read-options";
import { callSite } from "../../rdd/call-site";
import type { JsonObject } from "../../runs/json";
import { type Place, ShufflescopeError } from "../../runs/problem";
import type { Session } from "../../sql/api/session";

/** What an entry of an experiment file passes to its script. */
export interface ExperimentSettings {
  /** Its `params` and this point of its `grid`, with `partitions` and `seed`. */
  readonly params: JsonObject;
  /** Its `inputs`, with absolute paths. */
  readonly inputs: Readonly<
    Partial<Record<string, { readonly path: string; readonly options: ReadOptions }>>
  >;
}

export type ExperimentBody = (session: Session, settings: ExperimentSettings) => unknown;

/** @internal */
export interface Declaration {
  readonly name: string;
  readonly body: ExperimentBody;
  readonly place: Place | undefined;
}

/** @internal The `experiment` that one loading of a script gets, which adds to `declarations`. */
export function declaringInto(declarations: Declaration[]): typeof experiment {
  return (name, body) => {
    if (typeof name !== "string" || typeof body !== "function") {
      throw new ShufflescopeError('An experiment is declared as experiment("name", async (session) => …).');
    }
    if (declarations.some((other) => other.name === name))
      throw new ShufflescopeError(`There are two experiments named "${name}".`);
    declarations.push({ name, body, place: callSite() });
  };
}

/** Declares an experiment of a script. What `body` returns is its result. */
export const experiment: (name: string, body: ExperimentBody) => void = (name) => {
  throw new ShufflescopeError(
    `Run the experiment "${name}" from its CodeLens or with "shufflescope run". A program of its own uses createSession().`,
  );
};
