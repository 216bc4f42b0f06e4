import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, inProject } from "../../../scripts/project.mjs";
import { packageVsix } from "../../../scripts/vsix.mjs";
import { Editor } from "./editor.mjs";

const LAUNCHERS = {
  "code-server": () => import("./code-server.mjs"),
  desktop: () => import("./desktop.mjs"),
};

/** A quiet window, whose dialogs and menus are part of the page on the desktop too. */
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.reduceMotion": "on",
  "workbench.editor.doubleClickTabToToggleEditorGroupSizes": "maximize",
  // A webview takes the focus some time after it was asked to, which would close a palette opened meanwhile.
  "workbench.quickOpen.closeOnFocusLost": false,
  "security.workspace.trust.startupPrompt": "never",
  "chat.disableAIFeatures": true,
  "telemetry.telemetryLevel": "off",
  "json.schemaDownload.enable": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
  // Or any server that starts on the machine brings a notification, which may cover a button.
  "remote.autoForwardPorts": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "files.simpleDialog.enable": true,
  "window.dialogStyle": "custom",
  "window.menuStyle": "custom",
  "window.titleBarStyle": "custom",
};

/** SHUFFLESCOPE_EDITOR picks the launcher. */
function loadLauncher() {
  const name = process.env.SHUFFLESCOPE_EDITOR ?? (process.platform === "linux" ? "code-server" : "desktop");
  if (!LAUNCHERS[name])
    throw new Error(`SHUFFLESCOPE_EDITOR must be ${Object.keys(LAUNCHERS).join(" or ")}.`);
  return LAUNCHERS[name]();
}

/** Installs VS Code if need be, and packages the sources as they are now. Gives the path of the VSIX. */
export async function prepareVsix() {
  await (await loadLauncher()).prepare();
  build();
  return packageVsix(inProject(".cache"), { scanForSecrets: false });
}

/** A VS Code of its own with the VSIX installed, on a folder, a `.code-workspace` file or nothing. */
export async function startEditor({
  vsix,
  target,
  settings = {},
  trusted = true,
  size = { width: 1600, height: 1000 },
}) {
  // A short name, as VS Code keeps sockets in here and their paths are limited to about 100 bytes.
  const root = realpathSync(mkdtempSync(join(tmpdir(), "ss-")));
  const [userData, extensions] = ["data", "extensions"].map((name) => join(root, name));
  mkdirSync(join(userData, "User"), { recursive: true });
  writeFileSync(join(userData, "User", "settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
  const trustArgs = trusted ? ["--disable-workspace-trust"] : [];
  const profile = {
    root,
    extensions,
    args: [`--user-data-dir=${userData}`, `--extensions-dir=${extensions}`],
    trustArgs,
  };

  const { page, close } = await (await loadLauncher()).launch({ vsix, profile, target, size });
  const editor = new Editor(page, extensions, async () => {
    await close();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });
  try {
    await editor.ready();
  } catch (error) {
    await editor.close();
    throw error;
  }
  return editor;
}
