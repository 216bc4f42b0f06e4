/** Launches desktop VS Code, which @vscode/test-electron downloads. */
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from "@vscode/test-electron";
import { _electron as electron } from "playwright-core";
import { run } from "../../../scripts/processes.mjs";
import { inProject } from "../../../scripts/project.mjs";

// The version inside the pinned code-server, so that both launchers have the same workbench.
const VERSION = "1.139.1";

export function prepare() {
  return downloadAndUnzipVSCode({ version: VERSION, cachePath: inProject(".cache", "vscode") });
}

export async function launch({ vsix, profile, target, size }) {
  const executablePath = await prepare();
  run(resolveCliPathFromVSCodeExecutablePath(executablePath), [...profile.args, "--install-extension", vsix]);

  // In VS Code's own terminal, these would make the new instance a Node process or a part of the old one.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(VSCODE|ELECTRON)_/.test(name)),
  );
  const flags = [
    "--no-sandbox",
    "--disable-gpu-sandbox",
    "--disable-updates",
    "--disable-telemetry",
    ...profile.trustArgs,
    "--skip-welcome",
    "--skip-release-notes",
    "--new-window",
  ];
  const args = [...profile.args, ...flags, ...(target ? [target] : [])];
  const app = await electron.launch({ executablePath, args, env });
  const page = await app.firstWindow();
  await page.setViewportSize(size);
  return { page, close: () => app.close() };
}
