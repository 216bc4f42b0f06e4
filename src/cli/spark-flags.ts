/** The flags that name a real Spark, and the environment variables that hold its token. */
import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { ENGINE_PARAMETERS } from "../algorithms";
import { DEFAULT_UPLOAD_LIMIT_MB, type SparkSettings, tokensFrom } from "../protocol/backend";

export interface SparkFlags {
  readonly backend?: readonly string[];
  readonly uploadLimit?: number;
  readonly clusterPath?: Readonly<Record<string, string>>;
  readonly eventLogs?: string;
  readonly sparkUi?: string;
  readonly certificate?: string;
}

export function addSparkFlags(command: Command): Command {
  const { description, expected } = ENGINE_PARAMETERS.backend;
  return command
    .optionsGroup("Real Spark (a token goes in the environment variable SHUFFLESCOPE_SPARK_TOKEN):")
    .option(
      "--backend <address>",
      `${description} Takes ${expected}. Several give a run each.`,
      (text, earlier: SparkFlags["backend"]) => [...(earlier ?? []), ...text.split(/,(?=local|sc:)/)],
    )
    .option(
      "--upload-limit <MiB>",
      `the largest input that is uploaded (default: ${DEFAULT_UPLOAD_LIMIT_MB})`,
      size,
    )
    .option(
      "--cluster-path <folder=path>",
      "what the cluster calls a folder of this machine; repeatable",
      addPath,
    )
    .option("--event-logs <folder>", "the server's event-log folder, for stages and tasks")
    .option("--spark-ui <address>", "the server's web UI, for the same")
    .option("--certificate <file>", "a PEM file of the authorities that TLS trusts");
}

export function sparkSettingsOf(flags: SparkFlags): SparkSettings {
  return {
    tokens: tokensFrom(process.env, flags.backend ?? []),
    uploadLimitMb: flags.uploadLimit,
    clusterPaths: flags.clusterPath,
    eventLogFolder: flags.eventLogs,
    uiAddress: flags.sparkUi,
    certificateFile: flags.certificate,
  };
}

function size(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number, from 0.");
}

function addPath(text: string, earlier: SparkFlags["clusterPath"]): SparkFlags["clusterPath"] {
  const [, folder, path] = /^(.+?)=((?:\/|[a-z][a-z\d+.-]*:\/).*)$/is.exec(text) ?? [];
  if (path === undefined) throw new InvalidArgumentError("Write it as in data=s3a://bucket/data.");
  return { ...earlier, [resolve(folder!)]: path };
}
