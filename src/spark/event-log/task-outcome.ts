import type { Ending } from "../../runs/events";
import type { TaskMetrics } from "../../runs/metrics";
import type { Recording } from "./recording";
import { type SparkTaskMetrics, type TaskEnd, whole } from "./spark-events";

const count = (value: number | undefined): number => whole(value ?? 0);

/** Spill is what went to disk. Which files a task read is not logged. */
export function taskMetrics(metrics: SparkTaskMetrics): TaskMetrics {
  const { "Input Metrics": input, "Output Metrics": output } = metrics;
  const { "Shuffle Read Metrics": read, "Shuffle Write Metrics": write } = metrics;
  return {
    filesRead: 0,
    inputBytes: count(input?.["Bytes Read"]),
    inputRecords: count(input?.["Records Read"]),
    outputBytes: count(output?.["Bytes Written"]),
    outputRecords: count(output?.["Records Written"]),
    shuffleWriteBytes: count(write?.["Shuffle Bytes Written"]),
    shuffleWriteRecords: count(write?.["Shuffle Records Written"]),
    shuffleReadBytes: count(read?.["Local Bytes Read"]) + count(read?.["Remote Bytes Read"]),
    shuffleReadRecords: count(read?.["Total Records Read"]),
    spillBytes: count(metrics["Disk Bytes Spilled"]),
    runMs: count(metrics["Executor Run Time"]),
    resultBytes: count(metrics["Result Size"]),
    gcMs: count(metrics["JVM GC Time"]),
    operators: [],
  };
}

/** Before Spark 3 the peak is only among the accumulators. */
export function peakMemory({ "Task Metrics": metrics, "Task Info": task }: TaskEnd): number | undefined {
  const peak =
    metrics?.["Peak Execution Memory"] ??
    task.Accumulables?.find(({ Name }) => Name === "internal.metrics.peakExecutionMemory")?.Update;
  return typeof peak === "number" ? peak : undefined;
}

/** A task that Spark killed, as it does the slower of two copies, counts as cancelled. */
export function taskEnding({ "Task End Reason": reason }: TaskEnd, recording: Recording): Ending {
  if (reason.Reason === "Success") return { status: "succeeded" };
  if (reason.Reason === "TaskKilled" || reason.Reason === "TaskCommitDenied") return { status: "cancelled" };
  const words = [
    reason["Class Name"] ?? reason.Reason,
    reason.Description ?? reason.Message ?? reason["Loss Reason"],
  ];
  return recording.failure(words.filter((part) => typeof part === "string").join(": "));
}
