import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/spark/*.live.ts"],
    globalSetup: ["test/support/build-engine.ts", "test/spark/server.mjs"],
    // The one server is what takes the time, so one process keeps it busy with several queries at once.
    maxWorkers: 1,
    isolate: false,
    maxConcurrency: 4,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
