/** Writes the events of small runs, so that tests state only what they are about. */
import type { OperatorInfo, RunEvent, RunEventBody, StageInfo } from "../../../src/runs/events";
import { type Counters, zeroCounters } from "../../../src/runs/metrics";
import { runFromEvents } from "../../../src/runs/reducer";

const SUCCEEDED = { status: "succeeded" } as const;

export interface TaskScript extends Partial<Counters> {
  ms: number;
  runMs?: number;
  /** `[rows, timeMs, cacheHits]` by operator id. */
  operators?: Record<number, number[]>;
}

/** A stage whose operators form a chain, numbered from `10 × id`. */
export function stage(
  id: number,
  operators: (string | Partial<OperatorInfo>)[],
  { shuffleId, ...rest }: Partial<StageInfo> & { shuffleId?: number } = {},
): StageInfo {
  return {
    id,
    name: `stage ${id}`,
    taskCount: 1,
    parentIds: [],
    operators: operators.map((operator, index) => ({
      id: 10 * id + index,
      name: "map",
      inputIds: index === 0 ? [] : [10 * id + index - 1],
      shuffleIds: [],
      broadcastIds: [],
      ...(typeof operator === "string" ? { name: operator } : operator),
    })),
    shuffle:
      shuffleId === undefined
        ? undefined
        : { id: shuffleId, partitioner: "HashPartitioner(4)", partitions: 4, mapSideCombine: true },
    ...rest,
  };
}

export class RunScript {
  readonly events: RunEvent[] = [];
  private time = 0;
  private jobs = 0;
  private tasks = 0;

  constructor(id = "run", params = {}, question = "question") {
    const names = { id, groupId: "group", name: "poker", algorithm: "knn" };
    this.emit({
      type: "runStarted",
      run: { ...names, params, axes: Object.keys(params), question, threads: 2 },
    });
  }

  get run() {
    return runFromEvents(this.events);
  }

  emit(body: RunEventBody) {
    this.events.push({ ...body, time: this.time });
    return this;
  }

  job(...stages: StageInfo[]) {
    return this.emit({ type: "jobStarted", job: { id: this.jobs++, name: "collect", stages } });
  }

  /** Submits a stage and runs tasks one after another, leaving the stage running. */
  start(stageId: number, ...tasks: TaskScript[]) {
    this.emit({ type: "stageSubmitted", stageId });
    tasks.forEach(({ ms, runMs = ms, operators = {}, ...counters }, partition) => {
      const taskId = this.tasks++;
      this.emit({ type: "taskStarted", task: { id: taskId, stageId, partition, attempt: 0, executor: 0 } });
      this.time += ms;
      const measured = Object.entries(operators).map(([id, [rows, timeMs, cacheHits = 0]]) => ({
        operatorId: Number(id),
        ...{ rows, timeMs, cacheHits },
      }));
      const metrics = { ...zeroCounters(), ...counters, runMs, resultBytes: 0, operators: measured };
      this.emit({ type: "taskEnded", stageId, taskId, ending: SUCCEEDED, metrics });
    });
    return this;
  }

  complete(stageId: number, ...tasks: TaskScript[]) {
    return this.start(stageId, ...tasks).emit({ type: "stageEnded", stageId, ending: SUCCEEDED });
  }

  broadcast(id: number, sourceStageId?: number) {
    return this.emit({
      type: "broadcastCreated",
      broadcast: { id, name: "test rows", bytes: 2048, sourceStageId },
    });
  }
}
