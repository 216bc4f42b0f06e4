/** What turns Spark's event log on, in each place where Spark is configured. */
import { pathToFileURL } from "node:url";

export interface Snippet {
  readonly label: string;
  readonly description: string;
  readonly text: string;
}

export function loggingSnippets(folder: string): Snippet[] {
  const settings = Object.entries({
    "spark.eventLog.enabled": "true",
    // Between double quotes, which cmd.exe takes too, a POSIX shell still acts on `$` and `!`.
    "spark.eventLog.dir": pathToFileURL(folder).href.replaceAll("$", "%24").replaceAll("!", "%21"),
    "spark.eventLog.logBlockUpdates.enabled": "true",
  });
  const calls = settings.map(([key, value]) => `    .config("${key}", "${value}")\n`).join("");
  return [
    {
      label: "PySpark",
      description: "for the first cell of a notebook; stop a running session first",
      text: `from pyspark.sql import SparkSession\n\nspark = (\n    SparkSession.builder\n${calls}    .getOrCreate()\n)\n`,
    },
    {
      label: "Scala or Java",
      description: "where the session is built",
      text: `SparkSession.builder()\n${calls}    .getOrCreate();\n`,
    },
    {
      label: "Command line",
      description: "for spark-submit, pyspark and spark-shell",
      text: settings.map(([key, value]) => `--conf "${key}=${value}"`).join(" "),
    },
    {
      label: "spark-defaults.conf",
      description: "for every application",
      text: settings.map(([key, value]) => `${key} ${value}\n`).join(""),
    },
  ];
}
