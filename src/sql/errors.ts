import { type Place, ShufflescopeError } from "../runs/problem";

/** An error under the name of its condition in Spark, so that what is written about it there applies. */
export function sqlError(condition: string, cause: string, place?: Place): ShufflescopeError {
  return new ShufflescopeError(`[${condition}] ${cause}`, place);
}

/** For what Spark can do and this engine cannot. `feature` starts the sentence. */
export function unsupported(feature: string, place?: Place): ShufflescopeError {
  return sqlError("NOT_IN_SHUFFLESCOPE", `${feature} is not supported.`, place);
}

/** Gives a place to an error that has none yet. */
export function placed(error: unknown, place: Place | undefined): unknown {
  const isPlaceless = place && error instanceof ShufflescopeError && !error.problem.place;
  return isPlaceless ? ShufflescopeError.from({ ...error.problem, place }) : error;
}
