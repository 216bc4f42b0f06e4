/** Where DataFrame and SQL work runs: here, or on a Spark that is reached through Spark Connect. */
import { ShufflescopeError, toProblem } from "../runs/problem";

const LOCAL_BACKEND = "local";
export const BACKEND_FORM = "local, or an address such as sc://host:15002 or sc://host:443/;use_ssl=true";
export const DEFAULT_UPLOAD_LIMIT_MB = 32;

const DEFAULT_PORT = 15002;
const ADDRESS = /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?\/?((?:;[^;]*)*)$/i;

/** What a run on Spark needs beside the address. None of it is a parameter, so none of it is stored with a run. */
export interface SparkSettings {
  /** Bearer tokens, each under the `endpoint` of the one address that it may be sent to. */
  readonly tokens?: Readonly<Record<string, string>>;
  /** A PEM file of the authorities that TLS trusts, in place of the usual ones. */
  readonly certificateFile?: string;
  /** For a folder of this machine, what the cluster calls it, such as `s3a://bucket/project`. */
  readonly clusterPaths?: Readonly<Record<string, string>>;
  /** Files up to this size, in MiB, are uploaded. The cluster reads larger ones itself. */
  readonly uploadLimitMb?: number;
  /** The server's `spark.eventLog.dir`, as this machine sees it. With this or `uiAddress`, a run has its stages and tasks. */
  readonly eventLogFolder?: string;
  /** The server's web UI, such as `http://host:4040`. */
  readonly uiAddress?: string;
}

export interface SparkAddress {
  /** `host:port`, in lower case. */
  readonly endpoint: string;
  readonly usesTls: boolean;
  readonly isLoopback: boolean;
  readonly userId?: string;
}

export function isRemote(backend: unknown): backend is string {
  return backend !== undefined && backend !== LOCAL_BACKEND;
}

/** For the `backend` among a run's parameters. */
export function namesSpark(backend: unknown): backend is string {
  return isRemote(backend) && !isOwnValue(backend);
}

/** A script or a query may have a parameter of its own called `backend`, as long as it cannot be taken for an address. */
export function isOwnValue(backend: unknown): boolean {
  const text = JSON.stringify(backend) as string | undefined;
  return text !== undefined && backend !== LOCAL_BACKEND && !/:\/\/|\w:\d|"sc:/i.test(text);
}

/** No message repeats the text, which may hold a secret. */
export function parseAddress(text: string): SparkAddress {
  if (/token\s*=|@/i.test(text.replace(/;user_id=[^;=]*(?=;|$)/, "")))
    throw new ShufflescopeError(
      "A token or a password cannot be part of backend, which is stored with each run. " +
        "Keep it in the editor's secret storage, or in the environment variable SHUFFLESCOPE_SPARK_TOKEN.",
    );
  const [, name, port = DEFAULT_PORT, rest = ""] = ADDRESS.exec(text) ?? [];
  if (name === undefined || Number(port) < 1 || Number(port) > 65535)
    throw new ShufflescopeError(`backend must be ${BACKEND_FORM}.`);
  const options = rest.split(";").filter(Boolean);
  if (!options.every((option) => /^(use_ssl=(true|false)|user_id=[^=]+)$/.test(option)))
    throw new ShufflescopeError("After its address, backend takes only ;use_ssl=true and ;user_id=name.");
  const host = name.toLowerCase();
  return {
    endpoint: `${host}:${Number(port)}`,
    usesTls: options.includes("use_ssl=true"),
    isLoopback: /^(localhost|127(\.(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}|\[::1\])$/.test(host),
    userId: options.find((option) => option.startsWith("user_id="))?.slice("user_id=".length),
  };
}

/** What is wrong with the text as a value of `backend`, if anything. */
export function faultOfBackend(text: string): string | undefined {
  try {
    if (text !== LOCAL_BACKEND) parseAddress(text);
    return undefined;
  } catch (error) {
    return toProblem(error).message;
  }
}

/** Whether only a cluster can read it, as with `s3a://bucket/table` or `hdfs:///data`. */
export function isClusterPath(path: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(path);
}

/**
 * The token in the environment, for one address: the one that `SHUFFLESCOPE_SPARK_TOKEN_FOR` names, or else the only one
 * that the user `named` with it. An address in an experiment file, which may be anybody's, does not get it unasked.
 */
export function tokensFrom(
  environment: Readonly<Record<string, string | undefined>>,
  named: readonly string[],
): SparkSettings["tokens"] {
  const { SHUFFLESCOPE_SPARK_TOKEN: token, SHUFFLESCOPE_SPARK_TOKEN_FOR: owner } = environment;
  if (!token) return undefined;
  if (owner && !ADDRESS.test(owner))
    throw new ShufflescopeError("SHUFFLESCOPE_SPARK_TOKEN_FOR must be an address, such as sc://host:443.");
  const endpoints = new Set(
    (owner ? [owner] : named.filter(isRemote)).map((text) => parseAddress(text).endpoint),
  );
  if (endpoints.size > 1)
    throw new ShufflescopeError(
      "Say which of the backends the token is for, in SHUFFLESCOPE_SPARK_TOKEN_FOR.",
    );
  return Object.fromEntries([...endpoints].map((endpoint) => [endpoint, token]));
}
