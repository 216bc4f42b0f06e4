import { basename } from "node:path";
import { saveFile } from "../commands/saving";
import { dataTargetOf } from "../commands/targets";
import type { Launcher } from "../launcher";
import type { Workspaces } from "../workspaces";
import { askConversionTarget } from "./conversion-form";
import type { PreviewPanel } from "./preview-panel";
import type { ReadOverrides } from "./read-overrides";

/** The commands on data. Each takes a file, a folder or a row of the Datasets view, and asks if it has none. */
export class DatasetCommands {
  constructor(
    private readonly panel: PreviewPanel,
    private readonly overrides: ReadOverrides,
    private readonly launcher: Launcher,
    private readonly workspaces: Workspaces,
  ) {}

  async preview(argument: unknown): Promise<void> {
    const file = await dataTargetOf(argument, "Preview Dataset");
    if (file) void this.panel.show(file.fsPath);
  }

  async convertToParquet(argument: unknown): Promise<void> {
    const file = await dataTargetOf(argument, "Convert to Parquet");
    const target = file && (await askConversionTarget(file.fsPath));
    if (!file || !target) return;
    await saveFile(file);
    const name = `${basename(file.fsPath)} to Parquet`;
    await this.launcher.launch(name, {
      workspace: this.workspaces.of(file.fsPath),
      source: { kind: "conversion", name, data: this.overrides.referenceTo(file.fsPath), ...target },
    });
  }
}
