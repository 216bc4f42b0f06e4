#!/usr/bin/env node
import { Command, InvalidArgumentError } from "commander";
import { join, resolve } from "node:path";
import { version } from "../../package.json";
import { ALGORITHMS, describeAlgorithm } from "../algorithms";
import { writeSampleWorkspace } from "../experiments/sample/workspace";
import { toProblem } from "../runs/problem";
import { addAlgorithmCommand } from "./algorithm-command";
import { datasetCommand } from "./dataset-command";
import { addEvidenceCommand, EVIDENCE_FLAG } from "./evidence-command";
import { inspectCommand, readOptionFlags } from "./inspect-command";
import { logCommand } from "./log-command";
import { addRunFlags, runCommand } from "./run-command";
import { addSparkFlags } from "./spark-flags";
import { sqlCommand } from "./sql-command";
import { showProblem } from "./terminal";

const program = new Command("shufflescope")
  .description("Runs Spark-style jobs on local files, and shows their stages, shuffles and broadcasts.")
  .version(version);

const run = program
  .command("run")
  .description("run the experiments of a file")
  .argument("<file>", "a *.experiments.yaml file, a .sql file, or a .ts or .js script")
  .option("--only <name>", "run just this experiment");
addRunFlags(run).action(runCommand);

const sql = program
  .command("sql")
  .description("run a Spark SQL query, and print its rows")
  .argument("<query>", "such as 'SELECT * FROM csv.`data.csv`', or - for standard input")
  .option("--json", "print one JSON document with all the rows, the plan and the totals")
  .option("--rows <count>", "how many rows a table for people shows", wholeNumber, 100)
  .option("--partitions <count>", "partitions of inputs and shuffles (default: one for each thread)", Number)
  .option("--threads <count>", "executor threads (default: one for each core)", Number)
  .option("--memory <MiB>", "what the executors may hold before they spill", Number)
  .option("--workspace <folder>", "store the run under this folder's .shufflescope/")
  .action(sqlCommand);
addSparkFlags(sql);

program
  .command("log")
  .description("show the jobs, stages and totals of a Spark event log")
  .argument("<path>", "a log file, the folder of a rolling log, or a History Server's download")
  .option("--json", "print one JSON document, and nothing else, on standard output")
  .option("--job <ids>", "take only these jobs, such as 3 or 3,4", idList)
  .option("--query <ids>", "take only these SQL queries, with their jobs", idList)
  .option("--report <file>", "write the run as one HTML file that needs no network")
  .option("--follow", "keep reading until the application ends, or until Ctrl+C")
  .option("--workspace <folder>", "store the run under this folder's .shufflescope/")
  .option(...EVIDENCE_FLAG)
  .action(logCommand);

addEvidenceCommand(program);

const inspect = program
  .command("inspect")
  .description("say how data is read, and show its columns, their profiles and its first rows")
  .argument("<path>", "a file, a folder or a glob")
  .option("--json", "print one JSON document, and nothing else, on standard output")
  .option("--rows <count>", "how many rows to show", wholeNumber, 10)
  .option("--no-profile", "leave out the profiles, which take a pass over the data")
  .option("--threads <count>", "executor threads (default: one for each core)", Number)
  .optionsGroup("Read options (what is left out is detected):")
  .action(inspectCommand);
for (const flag of readOptionFlags()) inspect.addOption(flag);

program
  .command("dataset")
  .description("generate or download a dataset into a new folder; with no name, list them")
  .argument("[name]", "a name from the list")
  .option("--size <count>", "how large a generated dataset is", Number)
  .option("--seed <number>", "what decides a generated dataset's values (default: 1)", Number)
  .option("--into <folder>", "where its folder goes", "data")
  .action(datasetCommand);

program
  .command("sample")
  .description("write a sample workspace with generated data, keeping any file that is already there")
  .argument("<folder>", "where to write it")
  .action(async (folder: string) => {
    await writeSampleWorkspace(join(__dirname, "..", "media", "sample"), folder);
    console.log(`The sample workspace is in ${resolve(folder)}`);
  });

for (const algorithm of ALGORITHMS) {
  program.commandsGroup(algorithm.lab ? "Labs:" : "Algorithms:");
  addAlgorithmCommand(program, describeAlgorithm(algorithm));
}

function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, from 0.");
}

function idList(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...text.split(",").map((id) => wholeNumber(id.trim()))];
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => process.exit());

program
  .parseAsync()
  .catch((error: unknown) => {
    // A signal has set the exit code, and the error is only the work's way of stopping.
    if (process.exitCode) {
      console.error("Cancelled.");
      return;
    }
    const problem = toProblem(error);
    console.error(`error: ${showProblem(problem)}`);
    if (process.env.SHUFFLESCOPE_DEBUG && problem.stack) console.error(problem.stack);
    process.exitCode = 1;
  })
  // A timer that a script left behind must not hold the process.
  .finally(() => process.stdout.write("", () => process.stderr.write("", () => process.exit())));
