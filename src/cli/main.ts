#!/usr/bin/env node
import { Command, Option } from "commander";
import { join, resolve } from "node:path";
import { version } from "../../package.json";
import { writeSampleWorkspace } from "../experiments/sample/workspace";
import { toProblem } from "../runs/problem";
import { runCommand } from "./run-command";
import { showProblem } from "./terminal";

const program = new Command("shufflescope")
  .description("Runs Spark-style jobs on local files, and shows their stages, shuffles and broadcasts.")
  .version(version);

program
  .command("run")
  .description("run the experiments of a file")
  .argument("<file>", "a *.experiments.yaml file, or a .ts or .js script")
  .option("--only <name>", "run just this experiment")
  .option("--json", "print one JSON document, and nothing else, on standard output")
  .option("--threads <count>", "executor threads (default: one for each core)", Number)
  .option("--memory <MiB>", "what the executors may hold before they spill", Number)
  .addOption(
    new Option("--lose-executor [stage]", "end an executor after this stage, to show recovery")
      .preset("0")
      .argParser(Number),
  )
  .option("--workspace <folder>", "store the runs under this folder's .shufflescope/", ".")
  .action(runCommand);

program
  .command("sample")
  .description("write a sample workspace with generated data, keeping any file that is already there")
  .argument("<folder>", "where to write it")
  .action(async (folder: string) => {
    await writeSampleWorkspace(join(__dirname, "..", "media", "sample"), folder);
    console.log(`The sample workspace is in ${resolve(folder)}`);
  });

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => process.exit());

program
  .parseAsync()
  .catch((error: unknown) => {
    const problem = toProblem(error);
    console.error(`error: ${showProblem(problem)}`);
    if (process.env.SHUFFLESCOPE_DEBUG && problem.stack) console.error(problem.stack);
    process.exitCode = 1;
  })
  // A timer that a script left behind must not hold the process.
  .finally(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())));
