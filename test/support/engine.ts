import { join } from "node:path";
import { onTestFinished } from "vitest";
import { registerLibraries } from "../../src/driver/libraries";
import { parseExperiment } from "../../src/experiments/definition/experiment";
import { Setting } from "../../src/experiments/definition/document";
import { runExperiment } from "../../src/experiments/running/runner";
import { Context } from "../../src/rdd/context";
import { ExecutorPool } from "../../src/rdd/executor/pool";
import { runFromEvents } from "../../src/runs/reducer";
import { ConnectBackend } from "../../src/spark/connect/connect-backend";
import { Session } from "../../src/sql/api/session";

registerLibraries();

/** It can serve several test files, and ends with its process. */
export const pool = new ExecutorPool(join(import.meta.dirname, "../../dist/executor.js"), 2);

export const RUN_INFO = {
  id: "run",
  groupId: "group",
  name: "test",
  algorithm: "knn",
  params: {},
  axes: [],
  question: "q",
  threads: 2,
};

/** A session that lasts as long as the calling test. `run()` gives what it has recorded so far. */
export function startSession(options = {}) {
  const events = [{ type: "runStarted", time: 0, run: RUN_INFO }];
  const onEvent = (event) => {
    events.push(event);
    options.onEvent?.(event);
  };
  const context = new Context(pool, options, onEvent);
  const { backend: address, spark, recordsPlans } = options;
  const onSpark = (excludedRules) =>
    new ConnectBackend(context, { address, spark, excludedRules, recordsPlans });
  const session = new Session(context, options, address && onSpark);
  (options.onTestFinished ?? onTestFinished)(() => session.stop());
  return { session, context, run: () => runFromEvents(events) };
}

/** Runs one entry, as it would stand in an experiment file in `folder`. */
export async function runEntry(entry, folder = ".", options = {}) {
  const experiment = await parseExperiment("test", new Setting({ algorithm: "knn", ...entry }), folder, {
    allowScripts: true,
  });
  return runExperiment(experiment, { pool, signal: new AbortController().signal, ...options });
}
