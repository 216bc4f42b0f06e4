/** Launches the real workbench and extension host from the npm package code-server, with Chromium. Linux only. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { npm, run } from "../../../scripts/processes.mjs";
import { inProject } from "../../../scripts/project.mjs";
import { findChromium, launchBrowser } from "./browser.mjs";
import { cachedInstall, QUIET_INSTALL } from "./cached-install.mjs";

// The harness finds the workbench's parts by their CSS classes, which hold only for a given version.
const CODE_SERVER = "code-server@4.139.1";
const LOGGER = "code-server/lib/vscode/node_modules/@vscode/spdlog/index.js";
const NODE_PACKAGE = `node-linux-${process.arch}`;

export async function prepare() {
  await findChromium();
  const modules = cachedInstall("code-server", [CODE_SERVER, `${NODE_PACKAGE}@24.23.0`], installWorkbench);
  copyFileSync(new URL("file-logger.cjs", import.meta.url), join(modules, LOGGER));
  return {
    node: join(modules, NODE_PACKAGE, "bin/node"),
    entry: join(modules, "code-server/out/node/entry.js"),
  };
}

/** Its native addons stay unbuilt, so no compiler is needed. Only the logger is missed, and is replaced. */
function installWorkbench(modules) {
  const workbench = join(modules, "code-server/lib/vscode");
  npm(["ci", ...QUIET_INSTALL, "--omit=dev", "--legacy-peer-deps"], { cwd: workbench });
  npm(["ci", ...QUIET_INSTALL, "--omit=dev"], { cwd: join(workbench, "extensions") });
}

export async function launch({ vsix, profile, target, size }) {
  const { node, entry } = await prepare();
  const [HOME, TMPDIR] = ["home", "tmp"].map((name) => join(profile.root, name));
  for (const folder of [HOME, TMPDIR]) mkdirSync(folder);
  const NODE_COMPILE_CACHE = inProject(".cache/code-server/compiled");
  const env = { PATH: process.env.PATH, HOME, TMPDIR, EXTENSIONS_GALLERY: "{}", NODE_COMPILE_CACHE };
  const args = [entry, ...profile.args, "--disable-telemetry", "--disable-update-check"];
  installOnce(vsix, profile.extensions, () =>
    run(node, [...args, "--install-extension", vsix], { env, stdio: "pipe" }),
  );

  const serving = ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-proxy", ...profile.trustArgs];
  // In a process group of its own, so that one signal also ends its extension hosts and their drivers.
  const server = spawn(node, [...args, ...serving], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(server, "exit");
  const stop = () => {
    process.off("exit", stop);
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid, "SIGKILL");
  };
  process.on("exit", stop);

  let browser;
  const close = async () => {
    await browser?.close();
    stop();
    await exited;
  };
  try {
    const url = await addressOf(server);
    browser = await launchBrowser();
    const page = await browser.newPage({ viewport: size, locale: "en-US" });
    const kind = target?.endsWith(".code-workspace") ? "workspace" : "folder";
    await page.goto(`${url}?${target ? `${kind}=${encodeURIComponent(target)}` : "ew=true"}`);
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** VS Code installs a VSIX for the first window, and later windows get a copy of what that left. */
function installOnce(vsix, extensions, install) {
  const [copy, stamp] = [`${vsix}.installed`, `${vsix}.stamp`];
  const version = String(statSync(vsix).mtimeMs);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === version)
    return cpSync(copy, extensions, { recursive: true });
  install();
  rmSync(copy, { recursive: true, force: true });
  cpSync(extensions, copy, { recursive: true });
  writeFileSync(stamp, version);
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(output)?.[1];
      if (url) resolve(url);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server stopped before it listened:\n${output}`)));
  });
}
