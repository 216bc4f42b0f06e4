import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** The server's event log is then read before the thousands of SQL cases have made it long. */
class ByName extends BaseSequencer {
  sort = async (files) => files.toSorted((a, b) => (a.moduleId < b.moduleId ? -1 : 1));
}

export default defineConfig({
  test: {
    include: ["test/spark/*.live.ts"],
    globalSetup: ["test/support/build-engine.ts", "test/spark/server.mjs"],
    // The one server is what takes the time, so one process keeps it busy with several queries at once.
    maxWorkers: 1,
    isolate: false,
    sequence: { sequencer: ByName },
    maxConcurrency: 4,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
