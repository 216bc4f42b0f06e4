import type { RunEventBody, StageInfo } from "../../runs/events";
import type { WireStage } from "./wire/messages";

/** What `StageProgress` emits. They are for watching a run, and say too little to be kept with it. */
export const PROGRESS_EVENTS: readonly RunEventBody["type"][] = [
  "jobStarted",
  "stagesAdded",
  "stageSubmitted",
  "stageEnded",
  "jobEnded",
];

/** Spark Connect tells only the ids and task counts of a query's stages. They are shown as one job. */
export class StageProgress {
  /** For each of its stages, the tasks that are done, or "ended". */
  private readonly stages = new Map<number, number | "ended" | undefined>();

  constructor(
    private readonly job: {
      readonly id: number;
      readonly name: string;
      readonly phase?: string;
      readonly queryId: number;
    },
    /** The stages of the whole session. Spark lists one again where a query reuses its output. */
    private readonly seen: Set<number>,
    private readonly emit: (event: RunEventBody) => void,
  ) {}

  update(reported: readonly WireStage[]): void {
    const added = reported.filter(({ id = 0 }) => !this.seen.has(id) && this.seen.add(id)).map(describe);
    if (added.length > 0) {
      this.emit(
        this.stages.size === 0
          ? { type: "jobStarted", job: { ...this.job, stages: added } }
          : { type: "stagesAdded", jobId: this.job.id, stages: added },
      );
      for (const { id } of added) this.stages.set(id, undefined);
    }
    for (const { id = 0, tasks = 0, completedTasks = 0, done } of reported) {
      const before = this.stages.get(id);
      if (!this.stages.has(id) || before === "ended") continue;
      if (completedTasks !== before)
        this.emit({ type: "stageSubmitted", stageId: id, missing: tasks - completedTasks });
      if (done) this.emit({ type: "stageEnded", stageId: id, ending: { status: "succeeded" } });
      this.stages.set(id, done ? "ended" : completedTasks);
    }
  }

  end(status: "succeeded" | "cancelled"): void {
    if (this.stages.size > 0) this.emit({ type: "jobEnded", jobId: this.job.id, ending: { status } });
  }
}

function describe({ id = 0, tasks = 0 }: WireStage): StageInfo {
  const operator = { id, name: "on Spark", inputIds: [], shuffleIds: [], broadcastIds: [] };
  return { id, name: "on Spark", taskCount: tasks, parentIds: [], operators: [operator] };
}
