import { UNFINISHED } from "../../runs/ending";
import { UNKNOWN_JOB } from "./jobs";
import type { Recording } from "./recording";

/** Ends what the log left open. In a whole log, that is a gap. */
export function closeOpenWork(recording: Recording, endedTasks: ReadonlySet<number>, isWhole: boolean): void {
  for (const stage of recording.run.stages.values())
    for (const { id: taskId, stageId, status } of stage.tasks.values()) {
      if (isWhole && !endedTasks.has(taskId)) recording.miss("end", "task");
      if (status === "running") recording.emit({ type: "taskEnded", stageId, taskId, ending: UNFINISHED });
    }
  for (const { id: jobId, status } of recording.run.jobs.values()) {
    if (status !== "running") continue;
    if (isWhole && jobId !== UNKNOWN_JOB) recording.miss("end", "job");
    recording.emit({ type: "jobEnded", jobId, ending: UNFINISHED });
  }
  for (const { id: stageId, status } of recording.run.stages.values()) {
    if (status !== "running") continue;
    if (isWhole) recording.miss("end", "stage");
    recording.emit({ type: "stageEnded", stageId, ending: UNFINISHED });
  }
}
