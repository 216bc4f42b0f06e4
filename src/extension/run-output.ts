import type * as vscode from "vscode";
import type { LogLine } from "../runs/events";

/** What runs print. The channel comes into view at a run's first line, and leaves the focus where it is. */
export class RunOutput {
  private revealsNext = false;

  constructor(private readonly channel: vscode.LogOutputChannel) {}

  runStarts(): void {
    this.revealsNext = true;
  }

  fromDriver(text: string): void {
    this.print(`[driver] ${text}`);
  }

  fromTask({ stageId, partition, text }: LogLine): void {
    this.print(`[stage ${stageId}, partition ${partition}] ${text}`);
  }

  private print(line: string): void {
    this.channel.info(line);
    if (this.revealsNext) this.channel.show(true);
    this.revealsNext = false;
  }
}
