import * as vscode from "vscode";
import type { RunUpdate } from "../protocol/driver-api";
import type { Ending, RunEvent } from "../runs/events";
import { describeSurvey } from "../runs/format";
import type { DriverClient, Order } from "./driver/driver-client";
import { type Progress, withLateProgress } from "./late-progress";
import { Launch } from "./model/launch";
import { surplusRuns } from "./model/retention";
import type { RunCatalogue } from "./model/run-catalogue";
import { notificationText } from "./notification-text";
import type { ProblemReporter } from "./problem-reporter";
import type { RunOutput } from "./run-output";
import { withSpark } from "./spark/spark-settings";
import type { SparkTokens } from "./spark/spark-tokens";

/** Runs experiments, each under a progress notification that can cancel it. */
export class Launcher {
  constructor(
    private readonly driver: DriverClient,
    private readonly catalogue: RunCatalogue,
    private readonly problems: ProblemReporter,
    private readonly output: RunOutput,
    private readonly tokens: SparkTokens,
  ) {}

  /** Resolves when the experiment has ended, however it did. */
  async launch(name: string, order: Order): Promise<void> {
    const launch = new Launch(name, await this.withSpark(withSettings(order)));
    this.problems.clear();
    const ending = await withLateProgress(
      notificationText(name),
      () => launch.cancel(),
      (progress) => this.run(launch, progress),
    );
    if (ending.status === "failed") {
      this.problems.report(ending.problem);
    } else if (launch.storeProblem) {
      this.problems.warn(
        `The runs of ${name} last only until this window closes. ${launch.storeProblem.message}`,
      );
    }
  }

  cancelAll(): void {
    for (const launch of this.catalogue.active) launch.cancel();
  }

  private async run(launch: Launch, progress: Progress): Promise<Ending> {
    progress.report({ message: this.catalogue.active.length > 0 ? "waiting for its turn" : "starting" });
    this.catalogue.begin(launch);
    this.output.runStarts();
    this.publishActivity();
    let reported = 0;
    const ending = await this.driver.run(
      launch.order,
      (update) => {
        this.catalogue.update(launch, update);
        this.printLog(update);
        if (update.type === "events" && launch.progress)
          showSurvey(update.events, launch.progress.text, progress);
        if (update.type !== "executionStarted" || !launch.progress) return;
        const { done, total, text } = launch.progress;
        progress.report({ message: notificationText(text), increment: (100 * (done - reported)) / total });
        reported = done;
      },
      launch.signal,
    );
    await this.catalogue.end(launch, ending);
    this.publishActivity();
    if (ending.status === "succeeded") await this.afterSuccess(launch);
    return ending;
  }

  /** Only a success that was stored pushes older runs out. */
  private async afterSuccess(launch: Launch): Promise<void> {
    void vscode.commands.executeCommand("setContext", "shufflescope.hasRun", true);
    const { groups } = this.catalogue;
    const latest = groups.find((group) => group.launch === launch);
    if (!latest || launch.storeProblem) return;
    const settings = vscode.workspace.getConfiguration("shufflescope", vscode.Uri.file(latest.workspace));
    const surplus = surplusRuns(groups, latest, settings.get("runs.keep"));
    if (surplus.length > 0) await this.catalogue.delete(surplus);
  }

  private withSpark(order: Order): Promise<Order> {
    const settings = vscode.workspace.getConfiguration("shufflescope", vscode.Uri.file(order.workspace));
    const { isTrusted } = vscode.workspace;
    return withSpark(order, {
      isTrusted,
      setting: (name) => settings.get(name),
      tokens: () => this.tokens.all(),
    });
  }

  private printLog(update: RunUpdate): void {
    if (update.type !== "events") return;
    for (const event of update.events) if (event.type === "logged") this.output.fromTask(event.line);
  }

  private publishActivity(): void {
    void vscode.commands.executeCommand(
      "setContext",
      "shufflescope.running",
      this.catalogue.active.length > 0,
    );
  }
}

function withSettings(order: Order): Order {
  const memoryMb = vscode.workspace.getConfiguration("shufflescope").get<number>("memoryMb", 0);
  const defaults = { ...order.defaults, ...(memoryMb > 0 && { memoryMb }) };
  return { ...order, defaults, allowScripts: vscode.workspace.isTrusted };
}

/** A survey has no stage, so the panel has nothing to show of it. */
function showSurvey(events: readonly RunEvent[], text: string, progress: Progress): void {
  const event = events.findLast(({ type }) => type === "surveyAdvanced" || type === "inputOpened");
  if (!event) return;
  const message = event.type === "surveyAdvanced" ? `${text} · ${describeSurvey(event.survey)}` : text;
  progress.report({ message: notificationText(message) });
}
