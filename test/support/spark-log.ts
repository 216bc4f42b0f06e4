import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { runFromEvents } from "../../src/runs/reducer";
import { readEventLog } from "../../src/spark/event-log/read-log";
import { tempFile } from "./temp-folder";

/** What test/oracle/event-log/record.py had real Spark write, and what its UI answered, by path. */
export const recorded = (name) => join(import.meta.dirname, "../oracle/event-log/recorded", name);
export const recordedUi = () => JSON.parse(gunzipSync(readFileSync(recorded("ui.json.gz"))).toString());

export const runOfLog = async (path, options?) => runFromEvents(await readEventLog(path, options));
export const logText = (events) => events.map((event) => `${JSON.stringify(event)}\n`).join("");
export const runOfEvents = (events) => runOfLog(tempFile(logText(events), "local-1"));
export const warningsOf = (run) => run.warnings.map(({ message }) => message).join("\n");

const event = (name, fields) => ({ Event: `SparkListener${name}`, ...fields });
const stageInfo = (id, more) => ({
  "Stage ID": id,
  "Stage Attempt ID": 0,
  "Stage Name": `count at job.py:${id + 1}`,
  "Number of Tasks": 2,
  "RDD Info": [{ "RDD ID": id, Name: "MapPartitionsRDD", "Parent IDs": more?.["Parent IDs"] ?? [] }],
  ...more,
});
const task = (stage, id, more) => ({
  "Stage ID": stage,
  "Task Info": {
    "Task ID": id,
    Index: id % 2,
    "Executor ID": "1",
    "Launch Time": 2000,
    "Finish Time": 2100,
    ...more,
  },
});

/** Spark's events, for logs that tests make up. A task reads 100 bytes. */
export const spark = {
  event,
  stageInfo,
  start: (name = "made up") => [
    event("LogStart", { "Spark Version": "2.4.8" }),
    event("ApplicationStart", { "App Name": name, "App ID": "local-1", Timestamp: 1000 }),
  ],
  end: () => event("ApplicationEnd", { Timestamp: 9000 }),
  jobStart: (id, stages, Properties = {}) =>
    event("JobStart", { "Job ID": id, "Submission Time": 1500, "Stage Infos": stages, Properties }),
  jobEnd: (id, failure?) =>
    event("JobEnd", {
      "Job ID": id,
      "Completion Time": 3000,
      "Job Result": failure
        ? { Result: "JobFailed", Exception: { Message: failure } }
        : { Result: "JobSucceeded" },
    }),
  submitted: (id, more?) => event("StageSubmitted", { "Stage Info": stageInfo(id, more) }),
  completed: (id, more?) => event("StageCompleted", { "Stage Info": stageInfo(id, more) }),
  task: (stage, id, end = {}, info = {}) => [
    event("TaskStart", task(stage, id, info)),
    event("TaskEnd", {
      ...task(stage, id, info),
      "Task End Reason": { Reason: "Success" },
      "Task Metrics": { "Input Metrics": { "Bytes Read": 100, "Records Read": 1 } },
      ...end,
    }),
  ],
  /** A job of one stage, both with this id, and two tasks. */
  job: (id, properties?) => [
    spark.jobStart(id, [stageInfo(id, {})], properties),
    spark.submitted(id),
    ...spark.task(id, 2 * id),
    ...spark.task(id, 2 * id + 1),
    spark.completed(id),
    spark.jobEnd(id),
  ],
};
