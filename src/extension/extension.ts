import * as vscode from "vscode";
import { algorithmsOf, type Manifest } from "./commands/algorithm-commands";
import { AlgorithmForm } from "./commands/algorithm-form";
import { exportEvidenceOf } from "./commands/evidence-command";
import { LaunchCommands } from "./commands/launch-commands";
import { rerun } from "./commands/rerun";
import { RunPartCommands } from "./commands/run-part-commands";
import { Sample } from "./commands/sample";
import { StoredRunCommands } from "./commands/stored-run-commands";
import { DatasetCommands } from "./datasets/dataset-commands";
import { DatasetsView } from "./datasets/datasets-view";
import { PreviewPanel } from "./datasets/preview-panel";
import { ReadOverrides } from "./datasets/read-overrides";
import { DriverClient } from "./driver/driver-client";
import { registerExperimentAssistant } from "./experiment-files/experiment-assistant";
import { registerExperimentDiagnostics } from "./experiment-files/experiment-diagnostics";
import { registerExperimentLenses } from "./experiment-lenses";
import { Launcher } from "./launcher";
import { RunCatalogue } from "./model/run-catalogue";
import { shownRuns } from "./panel/panel-subject";
import { RunPanel } from "./panel/run-panel";
import { ProblemReporter } from "./problem-reporter";
import { RunOutput } from "./run-output";
import { RunsView } from "./runs-view/runs-view";
import { EditorTypes } from "./scripts/editor-types";
import { FileSaver } from "./sharing/file-saver";
import { exportReport } from "./sharing/report-command";
import { InlineMetrics } from "./source-metrics/inline-metrics";
import { registerLastRunLenses } from "./source-metrics/last-run-lenses";
import { EventLogCommands } from "./spark/event-log-commands";
import { SparkTokens } from "./spark/spark-tokens";
import { SqlCommands } from "./sql/sql-commands";
import { SqlDiagnostics } from "./sql/sql-diagnostics";
import { registerSqlFixes } from "./sql/sql-fixes";
import { registerSqlLenses } from "./sql/sql-lenses";
import { registerStatusBar } from "./status-bar";
import { Workspaces } from "./workspaces";

/** Only wires the parts together. No process starts and no file is read until the user asks for something, or opens Spark SQL or an experiment file. */
export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Shufflescope", { log: true });
  const workspaces = new Workspaces(context.globalStorageUri);
  const problems = new ProblemReporter(log, workspaces);
  const output = new RunOutput(log);
  const types = new EditorTypes(context);
  const driver = new DriverClient(() => ({
    entry: context.asAbsolutePath("dist/driver.js"),
    threads: vscode.workspace.getConfiguration("shufflescope").get("threads", 0),
    log: (line) => log.info(line),
    print: (line) => output.fromDriver(line),
  }));
  const catalogue = new RunCatalogue(() => workspaces.all());
  const tokens = new SparkTokens(context);
  const launcher = new Launcher(driver, catalogue, problems, output, tokens);
  const saver = new FileSaver();
  const panel = new RunPanel(context.extensionUri, catalogue, problems, saver, (request) =>
    rerun(catalogue, launcher, request),
  );
  const overrides = new ReadOverrides(context.workspaceState);
  const preview = new PreviewPanel(context.extensionUri, driver, overrides, workspaces, problems);
  const datasetsView = new DatasetsView(driver, overrides);
  const datasets = new DatasetCommands(driver, preview, overrides, launcher, workspaces);
  const sqlDiagnostics = new SqlDiagnostics(driver, log);
  const sql = new SqlCommands(launcher, workspaces, sqlDiagnostics);
  const launches = new LaunchCommands(new AlgorithmForm(driver, overrides, workspaces), launcher, workspaces);
  const storedRuns = new StoredRunCommands(catalogue, panel);
  const sample = new Sample(driver, context.asAbsolutePath("media/sample"), context.workspaceState);
  const inlineMetrics = new InlineMetrics(catalogue);
  panel.onDidPick((shown) => void inlineMetrics.show(shown));
  catalogue.on("ended", (launch) => {
    if (launch.plan) void inlineMetrics.show(shownRuns({ kind: "following", launch }, catalogue));
  });
  const runParts = new RunPartCommands(catalogue, panel);
  const eventLogs = new EventLogCommands(
    launcher,
    workspaces,
    context.asAbsolutePath("media/example-event-log.lz4"),
  );

  const command = (name: string, run: (...args: unknown[]) => Thenable<void> | void): vscode.Disposable =>
    vscode.commands.registerCommand(`shufflescope.${name}`, async (...args: unknown[]) => {
      try {
        await run(...args);
      } catch (error) {
        problems.reportError(error);
      }
    });

  context.subscriptions.push(
    command("runExperiment", (file, name) => launches.runExperiment(file, name)),
    command("runLosingExecutor", (file, name) => launches.runLosingExecutor(file, name)),
    command("addTypes", (file) => types.add(file)),
    command("runAlgorithm", (file) => launches.runAlgorithm(file)),
    ...algorithmsOf(context.extension.packageJSON as Manifest).map((name) =>
      command(`algorithm.${name}`, (file) => launches.runNamedAlgorithm(name, file)),
    ),
    command("compareApis", (file, name) => launches.compareApis(file, name)),
    command("cancel", () => launcher.cancelAll()),
    command("showRun", (...args) => storedRuns.showRun(args)),
    command("compareRuns", (...args) => storedRuns.compareRuns(args)),
    command("exportEvidence", (...args) => exportEvidenceOf(catalogue, args)),
    command("deleteRun", (...args) => storedRuns.deleteRun(args)),
    command("deleteUnpinnedRuns", () => storedRuns.deleteUnpinnedRuns()),
    command("renameRun", (...args) => storedRuns.renameRun(args)),
    command("pinRun", (...args) => storedRuns.pinRun(args, true)),
    command("unpinRun", (...args) => storedRuns.pinRun(args, false)),
    command("exportReport", (...args) => exportReport(args, panel.shown, catalogue, saver)),
    command("openSample", () => sample.open("poker.experiments.yaml")),
    command("openLabs", () => sample.open("labs.experiments.yaml")),
    command("getStarted", () =>
      vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    ),
    command("takeRunPart", (...args) => runParts.show(args)),
    command("compareRunParts", (...args) => runParts.compare(args)),
    command("openEventLog", (file) => eventLogs.open(file)),
    command("showEventLogConfiguration", () => eventLogs.offerConfiguration()),
    command("setSparkToken", () => tokens.set()),
    command("clearSparkToken", () => tokens.clear()),
    command("refreshRuns", () => catalogue.refresh()),
    command("runStatement", (file, index) => sql.run(file, index, false)),
    command("explainStatement", (file, index) => sql.run(file, index, true)),
    command("previewDataset", (file) => datasets.preview(file)),
    command("convertToParquet", (file) => datasets.convertToParquet(file)),
    command("getDataset", () => datasets.get()),
    command("refreshDatasets", () => datasetsView.refresh()),
    // The editor shows the last provider's lenses first, and this one coming must not move Run from under the pointer.
    registerLastRunLenses(catalogue),
    registerExperimentLenses(types),
    registerExperimentAssistant(driver),
    registerExperimentDiagnostics(driver, problems, log),
    registerSqlLenses(),
    registerSqlFixes(),
    registerStatusBar(catalogue),
    vscode.workspace.onDidChangeWorkspaceFolders(() => void catalogue.refresh()),
    inlineMetrics,
    sqlDiagnostics,
    datasetsView,
    preview,
    types,
    new RunsView(catalogue),
    panel,
    driver,
    problems,
    log,
  );
}
