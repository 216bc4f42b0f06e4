/** What a stage is for, in words that an RDD program, a query and real Spark have in common. */
import type { OperatorInfo } from "../events";
import type { Run, Stage } from "../run";
import { phaseKind } from "../summary";

type Work = "read" | "join" | "aggregate" | "window" | "sort" | "write";

const WORK_BY_NAME: readonly (readonly [RegExp, Work])[] = [
  [/scan|textFile|hadoopFile|parallelize|^range$/i, "read"],
  [/join|cogroup|cartesian|subtract|intersection/i, "join"],
  [/^sort|TakeOrdered/i, "sort"],
  [/aggregate|ByKey|ByValue|groupBy|distinct/i, "aggregate"],
  [/^window/i, "window"],
  [/^save|write|InsertInto/i, "write"],
];

export interface StageRole {
  readonly work: ReadonlySet<Work>;
  /** What its shuffle is for; `repartition` if for nothing else. Absent for a stage that writes none. */
  readonly purpose?: Work | "repartition";
  /** Without the number of an iteration. */
  readonly phase?: string;
}

/** The roles of the stages that ran, in order of their ids. */
export function rolesOf(run: Run): Map<Stage, StageRole> {
  const stages = [...run.stages.values()].sort((a, b) => a.id - b.id);
  const purposes = new Map<number, Work | undefined>();
  for (const stage of stages) {
    for (const parentId of stage.parentIds) {
      const shuffleId = run.stages.get(parentId)?.shuffle?.id;
      if (shuffleId !== undefined && !purposes.get(shuffleId))
        purposes.set(shuffleId, purposeIn(run, stage, shuffleId));
    }
  }
  const ran = stages.filter(({ startTime }) => startTime !== undefined);
  return new Map(
    ran.map((stage) => [
      stage,
      {
        work: new Set(stepsOf(run, stage).flatMap((step) => workOf(step) ?? [])),
        purpose: stage.shuffle && (purposes.get(stage.shuffle.id) ?? "repartition"),
        phase: phaseKind(run.jobs.get(stage.jobId)?.phase ?? "") || undefined,
      },
    ]),
  );
}

function workOf({ name }: Pick<OperatorInfo, "name">): Work | undefined {
  return WORK_BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
}

/** Real Spark's stages hide their operators in generated code, and only its plans name them. */
function stepsOf(run: Run, stage: Stage): Pick<OperatorInfo, "name">[] {
  const queryId = run.jobs.get(stage.jobId)?.queryId;
  const nodes = run.origin && run.queries.find(({ id }) => id === queryId)?.nodes;
  const planned = nodes?.filter(({ stageIds }) => stageIds?.includes(stage.id)).toReversed();
  return [...(planned ?? []), ...stage.operators];
}

/** The first work that the reading stage does with a shuffle. A sort that only prepares other work does not count. */
function purposeIn(run: Run, reader: Stage, shuffleId: number): Work | undefined {
  const reached = new Set<number>();
  const downstream = reader.operators.filter(({ id, shuffleIds, inputIds }) => {
    if (shuffleIds.includes(shuffleId) || inputIds.some((input) => reached.has(input))) reached.add(id);
    return reached.has(id);
  });
  const work = (run.origin ? stepsOf(run, reader) : downstream).flatMap((step) => workOf(step) ?? []);
  const [first, second] = work.filter((kind, i) => kind !== "read" && kind !== work[i - 1]);
  if (first === "sort" && (second === "join" || second === "window")) return second;
  return first === "write" ? undefined : first;
}
