import { defineConfig } from "vitest/config";

export default defineConfig({
  // One file at a time, as packing rebuilds dist/. An install from git fetches every dev dependency.
  test: {
    include: ["test/package/*.test.ts"],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
