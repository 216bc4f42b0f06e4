import { randomBytes } from "node:crypto";

/** The bundles of dist/webview: the run panel, and the preview of a dataset. */
export type PageName = "main" | "preview";

/** A webview's page. `assetUri` gives the address of a file in dist/webview. */
export function panelPage(
  cspSource: string,
  assetUri: (name: string) => string,
  page: PageName = "main",
): string {
  const nonce = randomBytes(16).toString("hex");
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${cspSource} 'nonce-${nonce}'`,
    // A webview cannot start a worker from its own address, so the page fetches the layout worker as a blob.
    "worker-src blob:",
    `connect-src ${cspSource}`,
    // A drawing on its way to a PNG.
    "img-src data:",
  ].join("; ");
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Shufflescope</title>
    <link rel="stylesheet" href="${assetUri(`${page}.css`)}">
  </head>
  <body>
    <div id="app" data-elk-worker="${assetUri("elk-worker.min.js")}"></div>
    <script nonce="${nonce}" src="${assetUri(`${page}.js`)}"></script>
  </body>
</html>`;
}
