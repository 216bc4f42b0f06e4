import type { Conclusion } from "../../../runs/events";
import type { Run } from "../../../runs/run";
import { contrast, type Measure, type Naming } from "../conclusion";
import { rerunWithoutPruning } from "../pruning";

/** Adds the API to a variant's name, where the runs are of both. */
export function namingWithApi(runs: readonly Run[], name: Naming): Naming {
  const hasBothApis = new Set(runs.map(({ params }) => params.api)).size > 1;
  return (run) => (hasBothApis && run.params.api === "rdd" ? `${name(run)} with RDDs` : name(run));
}

/** A clause for each measure in which the runs differ. If there is none, the first says that they are alike. */
export function contrasts(
  runs: readonly Run[],
  name: Naming,
  measures: readonly Measure[],
): (string | undefined)[] {
  const telling = measures.filter(({ of }) => new Set(runs.map(of)).size > 1);
  return (telling.length > 0 ? telling : measures.slice(0, 1)).map((measure) =>
    contrast(runs, name, measure),
  );
}

/** No rule reaches into an RDD. The rerun replaces the tables that these runs wrote. */
export function rerunOverTables(runs: readonly Run[], name: Naming): Conclusion["rerun"] {
  const rerun = rerunWithoutPruning(
    runs.filter(({ params }) => params.api !== "rdd"),
    name,
  );
  const needsLeave = runs.some(({ params }) => params.output !== undefined && params.overwrite !== true);
  return rerun && needsLeave ? { ...rerun, params: { ...rerun.params, overwrite: true } } : rerun;
}
