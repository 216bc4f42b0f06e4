import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test as base, expect, inject } from "vitest";
import { inProject } from "../../scripts/project.mjs";
import { startEditor } from "./harness/start-editor.mjs";

/**
 * A `test` whose tests share one VS Code on a new `folder` that holds `files`. Each test starts with no
 * editor open, and fails if our webview logged an error. A failure leaves a screenshot in .cache/e2e.
 */
export function testInWindow(files, { open = (folder) => folder, trusted } = {}) {
  /* eslint no-empty-pattern: off -- Vitest reads a fixture's dependencies from its first parameter */
  return base
    .extend("folder", { scope: "file" }, ({}, { onCleanup }) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), "données e2e-")));
      onCleanup(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
      for (const [name, content] of Object.entries(typeof files === "function" ? files() : files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content);
      }
      return folder;
    })
    .extend("window", { scope: "file" }, async ({ folder }, { onCleanup }) => {
      const editor = await startEditor({ vsix: inject("vsix"), target: open(folder), trusted });
      onCleanup(() => editor.close());
      return editor;
    })
    .extend("editor", async ({ window, task }, { onCleanup }) => {
      await window.reset();
      onCleanup(async () => {
        if (task.result?.state === "fail") {
          await window.page.screenshot({
            path: inProject(".cache/e2e", `${task.name.replace(/\W+/g, "-")}.png`),
          });
        }
        expect(window.webviewErrors.splice(0)).toEqual([]);
      });
      return window;
    });
}

/** The text of everything that a locator matches, for as long as it takes to meet an expectation. */
export const textOf = (locator) => expect.poll(async () => (await locator.allTextContents()).join("\n"));
