import { getOrCreate } from "../maps";
import type { QueryInfo } from "../query";
import type { Run } from "../run";
import { withoutNumbers } from "../stages/stage-likeness";
import { stageMs } from "../stages/stage-time";

/** The queries that have one plan but for ids and constants, as those of a loop do. */
export interface QueryFamily {
  readonly queries: QueryInfo[];
  /** The time of their stages. */
  ms: number;
}

const keys = new WeakMap<QueryInfo, string>();

/** In order of their first query. */
export function queryFamilies({ queries, jobs, stages }: Run): QueryFamily[] {
  const families = new Map<string, QueryFamily>();
  const familyOf = new Map<number | undefined, QueryFamily>();
  for (const query of queries) {
    const key = getOrCreate(keys, query, () => withoutNumbers(query.plan));
    const family = getOrCreate(families, key, () => ({ queries: [], ms: 0 }));
    family.queries.push(query);
    familyOf.set(query.id, family);
  }
  for (const stage of stages.values()) {
    const family = familyOf.get(jobs.get(stage.jobId)?.queryId);
    if (family) family.ms += stageMs(stage) ?? 0;
  }
  return [...families.values()];
}
