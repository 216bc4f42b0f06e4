import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findOnPath } from "../../../scripts/processes.mjs";
import { cachedInstall } from "./cached-install.mjs";

/** The tests talk to the local server and to nothing else. */
const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Chromium from PATH, or else from an npm package. */
export async function findChromium() {
  const installed = ["chromium", "chromium-browser", "google-chrome"].map(findOnPath).find(Boolean);
  if (installed) return installed;
  const modules = cachedInstall("chromium", ["@sparticuz/chromium@143.0.4"]);
  const entry = createRequire(join(modules, "index.js")).resolve("@sparticuz/chromium");
  const { default: packaged } = await import(pathToFileURL(entry).href);
  return packaged.executablePath();
}

export async function launchBrowser() {
  return chromium.launch({ executablePath: await findChromium(), args: OFFLINE });
}
