import { defineConfig } from "vitest/config";
import { PATIENCE_MS } from "./harness/editor.mjs";

export default defineConfig({
  test: {
    include: ["test/e2e/*.test.ts"],
    globalSetup: "test/e2e/global-setup.ts",
    // One VS Code at a time: each keeps two cores busy while it starts.
    fileParallelism: false,
    // The workbench has races of its own, as between a menu and the tree under it. A retry shows in the report.
    retry: 1,
    testTimeout: 5 * PATIENCE_MS,
    hookTimeout: 3 * PATIENCE_MS,
    expect: { poll: { timeout: PATIENCE_MS, interval: 100 } },
  },
});
