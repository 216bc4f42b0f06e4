import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/oracle/interop/*.{test,live}.ts"],
    testTimeout: 120_000,
    // The first run installs PySpark.
    hookTimeout: 900_000,
    globalSetup: "test/support/build-engine.ts",
  },
});
