import { defineConfig } from "vitest/config";

/** Most of a query test's time would go to loading the engine and warming its threads, so these files share both. */
const QUERIES = ["test/{golden,oracle,unit/algorithms,unit/sql}/**/*.test.ts"];
/** These change their process, or kill its threads. */
const DISRUPTIVE = ["test/unit/sql/{host-time-zone,interrupted-writes}.test.ts"];

const project = (name, files) => ({ test: { name, testTimeout: 120_000, hookTimeout: 120_000, ...files } });

export default defineConfig({
  test: {
    globalSetup: "test/support/build-engine.ts",
    maxWorkers: "100%",
    projects: [
      project("shared", { include: QUERIES, exclude: DISRUPTIVE, isolate: false }),
      project("isolated", { include: ["test/unit/**/*.test.ts"], exclude: QUERIES }),
      project("disruptive", { include: DISRUPTIVE }),
    ],
  },
});
