/** From a stored run's file to its drawn graph: the extension's own code, and then its page in Chromium. */
import { buildSync } from "esbuild";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { launchBrowser } from "../e2e/harness/browser.mjs";
import { here, megabytes, race, report } from "./harness.mjs";
import { eventsOf, SHAPES, SLOWEST_STAGE } from "./viewer-runs.mjs";

const ASSET_TYPES = {
  "/main.js": "text/javascript",
  "/elk-worker.min.js": "text/javascript",
  "/main.css": "text/css",
};

/** Stands in for the editor, in the page: at "ready" it fetches the messages, one by one. */
function relay() {
  async function receive() {
    for (let response; (response = await fetch("/message")).status === 200;) {
      const rest = response.headers.get("message");
      if (!rest) globalThis.postMessage(await response.json());
      else
        globalThis.postMessage({ ...JSON.parse(rest), lines: new Uint8Array(await response.arrayBuffer()) });
    }
  }
  const postMessage = ({ type }) => type === "ready" && receive();
  globalThis.acquireVsCodeApi = () => ({ postMessage, getState() {}, setState: (state) => state });
}

/** The page, the stored file, and the messages of one opening of a run. */
async function serve(host, workspace, id, file) {
  const catalogue = new host.RunCatalogue(() => [workspace]);
  await catalogue.load();
  const outbox = [];
  const presenter = new host.PanelPresenter(catalogue, (message) => outbox.push(message));
  presenter.awaitPage();
  await presenter.present({ kind: "picked", shown: [id] });
  let sent;
  const server = createServer(async ({ url }, response) => {
    const send = (type, body, more) => response.writeHead(200, { "content-type": type, ...more }).end(body);
    if (url === "/")
      return send(
        "text/html",
        host.panelPage("'self'", (name) => `/${name}`),
      );
    if (url === "/blank") return send("text/html", "");
    if (url === "/file") return send("text/plain", readFileSync(file));
    if (url in ASSET_TYPES) return send(ASSET_TYPES[url], readFileSync(here(`../../dist/webview${url}`)));
    if (url === "/message") await (sent ??= presenter.resend());
    const message = url === "/message" && outbox.shift();
    if (!message) return response.writeHead(204).end();
    const { lines, ...rest } = message;
    if (lines) send("text/plain", lines, { message: JSON.stringify(rest) });
    else send("application/json", JSON.stringify(message));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    address: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}

async function timed(browser, serving, open) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const site = await serving();
  try {
    await page.addInitScript(relay);
    await page.goto(`${site.address}/blank`);
    const start = performance.now();
    const check = await open(page, site);
    const wallMs = performance.now() - start;
    return { wallMs, correct: await check() };
  } finally {
    await page.close();
    site.close();
  }
}

const opening =
  (shape) =>
  async (page, { address }) => {
    await page.goto(address, { waitUntil: "commit" });
    await page.waitForFunction(() =>
      globalThis.document.querySelector(".dag[aria-busy=false] .stage.hottest .title"),
    );
    await page.evaluate(
      () => new Promise((painted) => globalThis.requestAnimationFrame(() => setTimeout(painted))),
    );
    return async () => {
      await page.locator(".stage.hottest").dispatchEvent("click");
      const title = await page.locator(".stage-detail h2").textContent();
      await page.locator(".dag-canvas").dispatchEvent("draw-whole");
      return (
        title === `Stage ${SLOWEST_STAGE}` && (await page.locator(".dag .stage").count()) === shape.boxes
      );
    };
  };

const parsing = (lines) => async (page) => {
  const parsed = await page.evaluate(async () => {
    const text = await (await fetch("/file")).text();
    return text
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)).length;
  });
  return () => parsed === lines;
};

export async function bench(workspace) {
  const outfile = join(workspace, "host.cjs");
  buildSync({ entryPoints: [here("viewer-host.ts")], bundle: true, platform: "node", outfile });
  const host = createRequire(import.meta.url)(outfile);
  const store = new host.RunStore(workspace);
  const browser = await launchBrowser();
  try {
    for (const [index, shape] of SHAPES.entries()) {
      const { id } = await store.save(eventsOf(`run-${index}`, shape));
      const file = join(store.folder, `${id}.jsonl`);
      const lines = readFileSync(file, "utf8").trimEnd().split("\n").length;
      const serving = () => serve(host, workspace, id, file);
      const results = await race([
        { name: "file to drawn graph", run: () => timed(browser, serving, opening(shape)) },
        { name: "only parsing the file", run: () => timed(browser, serving, parsing(lines)) },
      ]);
      report(`1,000 stages and 50,000 tasks as ${shape.name}: ${megabytes(statSync(file).size)}`, results);
    }
  } finally {
    await browser.close();
  }
}
