import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { build, inProject } from "../../scripts/project.mjs";
import { withoutRelativeLinks, listVsix } from "../../scripts/vsix.mjs";
import { loadedLater } from "../support/bundles";

test("the VSIX holds the bundles, the icons, the algorithms' sources and the script API's types, and nothing else", async () => {
  build();
  const files = await listVsix();
  expect(files).toContain("dist/algorithms/knn/rdd.ts");
  expect(files).toContain("dist/types/rdd/rdd.d.ts");
  expect(files).toContain("media/sample/tour.ts");
  expect(files).toContain("media/walkthrough/graph.svg");
  expect(files).not.toContain("dist/types/driver/index.d.ts");
  expect(files.filter((file) => /^dist\/(algorithms\.js$|connect|late\/)/.test(file)).sort()).toEqual(
    loadedLater(inProject("dist"), ["extension.js", "driver.js", "executor.js"]).map(
      (file) => `dist/${file}`,
    ),
  );
  expect(
    files
      .filter(
        (file) =>
          !/^dist\/(algorithms|types|late)\/.*\.[jt]s$/.test(file) &&
          !/^media\/(sample|walkthrough)\//.test(file),
      )
      .sort(),
  ).toEqual([
    "LICENSE",
    "README.md",
    "dist/algorithms.js",
    "dist/algorithms.js.lines",
    "dist/connect.js",
    "dist/driver.js",
    "dist/executor.js",
    "dist/extension.js",
    "dist/third-party-notices.txt",
    "dist/webview/elk-worker.min.js",
    "dist/webview/main.css",
    "dist/webview/main.js",
    "dist/webview/notices.txt",
    "dist/webview/preview.css",
    "dist/webview/preview.js",
    "dist/webview/report.css",
    "dist/webview/report.js",
    "dist/worker.js",
    "media/activity-bar.svg",
    "media/example-event-log.lz4",
    "media/tab.svg",
    "package.json",
  ]);
});

test("the extension's page keeps only the links that work there", () => {
  const readme =
    "![A run](docs/images/run.png)\n\nSee [the editor](docs/editor.md), [Spark](https://spark.apache.org).";
  expect(withoutRelativeLinks(readme)).toBe("See the editor, [Spark](https://spark.apache.org).");
});

test("the lockfile names no registry", () => {
  expect(readFileSync(inProject("package-lock.json"), "utf8")).not.toContain('"resolved"');
});
