import { createHash, randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { REPORT_BLOCKS, type ReportData } from "../../protocol/report-data";
import type { RunEvent } from "../../runs/events";

/**
 * The whole report as one page. `assets` is dist/webview: the panel's own bundle runs in it unchanged, after a
 * small script that stands in for the editor.
 */
export async function reportPage(
  data: ReportData,
  runs: ReadonlyMap<string, readonly RunEvent[]>,
  assets: string,
): Promise<string> {
  const read = (...names: string[]): Promise<string[]> =>
    Promise.all(names.map((name) => readFile(join(assets, name), "utf8")));
  const [scripts, styles, [worker, notices]] = await Promise.all([
    read("report.js", "main.js"),
    read("main.css", "report.css"),
    read("elk-worker.min.js", "notices.txt"),
  ]);
  const nonce = randomBytes(16).toString("hex");
  const policy = [
    "default-src 'none'",
    `script-src ${scripts.map(hashSource).join(" ")}`,
    `style-src 'nonce-${nonce}'`,
    // Only what the page makes itself: the layout worker, and a drawing on its way to a PNG.
    "worker-src blob:",
    "connect-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return [
    `<!doctype html>`,
    `<html lang="en">`,
    `<head>`,
    `<meta charset="utf-8">`,
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    `<meta property="csp-nonce" content="${nonce}">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<title>${escapeHtml(data.title)} · Shufflescope</title>`,
    `<link rel="icon" href="data:,">`,
    `<style nonce="${nonce}">${styles.join("")}</style>`,
    `</head>`,
    `<body>`,
    `<noscript>This report needs JavaScript. It needs no network.</noscript>`,
    `<div id="app"></div>`,
    jsonBlock(REPORT_BLOCKS.data, data),
    ...[...runs].map(([id, events]) => jsonBlock(REPORT_BLOCKS.events(id), events)),
    jsonBlock(REPORT_BLOCKS.layoutWorker, worker),
    ...scripts.map((script) => `<script>${script}</script>`),
    comment(notices!),
    `</body>`,
    `</html>\n`,
  ].join("\n");
}

/** Without a `<`, no text can end the element or begin a comment in it. */
function jsonBlock(id: string, value: unknown): string {
  const json = JSON.stringify(value).replaceAll("<", "\\u003c");
  return `<script type="application/json" id="${escapeHtml(id)}">${json}</script>`;
}

function comment(text: string): string {
  return `<!--\n${text.replace(/--!?>/g, "-- >")}-->`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function hashSource(script: string): string {
  return `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
}
