/** What several checks ask of a run, looked up once. */
import type { OperatorInfo } from "../events";
import { getOrCreate } from "../maps";
import type { Run, Stage } from "../run";
import { latestTasks, type MeasuredTask } from "../stages/stage-time";
import { type PlanOperator, planOperators } from "./plan-operators";

/** Jobs that stop early, or that pass over the data for the sake of the next job. Real Spark's names are here too. */
const GLANCES = new Set([
  ...["take", "first", "isEmpty", "head", "showString", "runJob", "takeSample", "zipWithIndex", "checkpoint"],
  ...["RangePartitioner", "sample keys", "sortByKey", "sortBy", "infer schema", "BroadcastNestedLoopJoin"],
]);

export class Facts {
  /** Those that succeeded. The figures of the others are not whole. */
  readonly stages: readonly Stage[];
  readonly planOperators: readonly PlanOperator[];
  private readonly writers = new Map<number, Stage>();
  private readonly tasks = new Map<Stage, MeasuredTask[]>();

  constructor(readonly run: Run) {
    // A stage that only replaced lost output wrote a part of its shuffle again.
    this.stages = [...run.stages.values()].filter(
      ({ status, shuffle, tasks, taskCount }) =>
        status === "succeeded" && !(shuffle && tasks.size > 0 && tasks.size < taskCount),
    );
    for (const stage of this.stages)
      if (stage.shuffle && !this.writers.has(stage.shuffle.id)) this.writers.set(stage.shuffle.id, stage);
    this.planOperators = planOperators(run, [
      ...this.stages.filter((stage) => !isGlance(stage)),
      ...this.stages.filter(isGlance),
    ]);
  }

  writerOf(shuffleId: number | undefined): Stage | undefined {
    return shuffleId === undefined ? undefined : this.writers.get(shuffleId);
  }

  /** The stages that wrote the shuffles which it reads. */
  writersFor({ shuffleIds }: OperatorInfo): Stage[] {
    return shuffleIds.flatMap((id) => this.writers.get(id) ?? []);
  }

  tasksOf(stage: Stage): MeasuredTask[] {
    return getOrCreate(this.tasks, stage, () => latestTasks(stage));
  }

  *operatorsNamed(name: RegExp): Generator<{ stage: Stage; operator: OperatorInfo }> {
    for (const stage of this.stages)
      for (const operator of stage.operators) if (name.test(operator.name)) yield { stage, operator };
  }
}

/** Whether the stage is no full pass that the program asked for. */
export function isGlance({ shuffle, name, operators }: Stage): boolean {
  return (
    (!shuffle && GLANCES.has(name)) || operators.some(({ name }) => /^(?:Collect|Local)Limit$/.test(name))
  );
}

/** What an operator produced in a stage. Unknown in a log of real Spark, and where it did not run. */
export function rowsOf(stage: Stage, operatorId: number | undefined): number | undefined {
  return operatorId === undefined ? undefined : stage.operatorMetrics.get(operatorId)?.rows;
}
