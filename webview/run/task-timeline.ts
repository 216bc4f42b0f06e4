import { executorLabel, tasksByExecutor } from "../../src/runs/stages/executor-work";
import { formatDuration } from "../../src/runs/format";
import type { Run, Task } from "../../src/runs/run";
import { type Bar, MOST_BARS, timeline, timelineLegend, type Track } from "../charts/timeline";
import type { Content } from "../dom/markup";
import { titledFigure } from "../export/export-buttons";
import { HINTS, term } from "./glossary";
import { statusWord } from "./status";

/** When each task ran, by thread, or on real Spark by executor and slot. With `open`, a task leads to its stage. */
export function taskTimeline(
  run: Run,
  tasks: readonly Task[],
  from: number,
  open?: (stageId: number) => void,
): Content {
  if (tasks.length === 0) return undefined;
  const to = tasks.reduce((latest, { startTime, endTime }) => Math.max(latest, endTime ?? startTime), from);
  const barOf = (task: Task): Bar => ({
    from: task.startTime,
    to: task.endTime ?? to,
    kind: task.status,
    describe: () => {
      const { stageId, partition, startTime, endTime = to, metrics } = task;
      const ms = endTime - startTime;
      return {
        label: open ? `Stage ${stageId}` : `Partition ${partition}`,
        title: `Stage ${stageId}, partition ${partition}: ${statusWord(task).toLowerCase()}, ${formatDuration(ms)}`,
        idle: metrics && ms > 0 ? Math.max(0, 1 - metrics.runMs / ms) : 0,
        click: open && (() => open(stageId)),
      };
    },
  });
  const tracks = [...tasksByExecutor(run, tasks)]
    .filter(([, own]) => own.length > 0)
    .map(([id, own]): Track => ({
      label: executorLabel(run, id),
      hint: run.origin ? `A line is a slot. ${HINTS.slot}` : HINTS.executor,
      noun: "task",
      bars: own.map(barOf),
      slots: run.executors.get(id)?.cores || undefined,
    }));
  const others = new Map(
    tasks.filter(({ status }) => status !== "succeeded").map((task) => [task.status, statusWord(task)]),
  );
  return titledFigure(
    run.origin ? "Tasks by executor and slot" : "Tasks by thread",
    timeline("Task timeline", tracks, { from, to }),
    timelineLegend([
      ["succeeded", open ? "A task; a click opens its stage" : "A task"],
      ...(tasks.length > MOST_BARS ? [["many", "Many short tasks"] as const] : []),
      ["idle", term("scheduling", "Scheduler delay")],
      ...others,
    ]),
  );
}
