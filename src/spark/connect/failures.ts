/** What to tell the user when a call to Spark fails. */
import type { SparkAddress } from "../../protocol/backend";
import { type Place, ShufflescopeError } from "../../runs/problem";
import type { CallFailure } from "./wire/messages";

/** Spark answered, and the answer is an error. `position` is in the SQL that it was sent, from line 1 and column 0. */
export class SparkError extends ShufflescopeError {
  constructor(
    cause: string,
    readonly position?: { readonly line: number; readonly column: number },
    place?: Place,
  ) {
    super(cause, place);
  }
}

export interface Circumstances {
  readonly address: SparkAddress;
  readonly hasToken: boolean;
  /** Whether this server has ever answered this session. */
  readonly wasReached: boolean;
}

const BROKEN_STREAM = /^(Received RST_STREAM|Connection dropped|Call cancelled|Write error|read ECONN)/i;

export function errorOf({ status, details }: CallFailure, circumstances: Circumstances): ShufflescopeError {
  const { address, hasToken, wasReached } = circumstances;
  const spark = `Spark at ${address.endpoint}`;
  const reason = details.replace(
    /^No connection established\. Last error: (Error: )?|\s*Resolution note:.*$/gs,
    "",
  );
  const brief = reason.split("\n")[0]!.replace(/[.\s]+$/, "");
  if (status === "UNAUTHENTICATED" || status === "PERMISSION_DENIED") {
    return new ShufflescopeError(
      hasToken
        ? `${spark} refused the token: ${brief}.`
        : `${spark} asks for a token, and none was given for this address. Store one in the editor, ` +
            "or set SHUFFLESCOPE_SPARK_TOKEN and name the address with --backend.",
    );
  }
  if (status === "UNIMPLEMENTED" && !wasReached)
    return new ShufflescopeError(`What answers at ${address.endpoint} is no Spark Connect server: ${brief}.`);
  if (["UNAVAILABLE", "CANCELLED", "DEADLINE_EXCEEDED"].includes(status) || BROKEN_STREAM.test(details)) {
    if (wasReached)
      return new ShufflescopeError(
        `The connection to ${spark} was lost before it had answered (${brief}). Run again once it is back.`,
      );
    return new ShufflescopeError(`Cannot reach ${spark} (${brief}). ${adviceFor(brief, address)}`);
  }
  if (/too many levels of nesting|StackOverflowError/.test(details)) return tooDeep();
  return sparkError(details);
}

export function tooDeep(): ShufflescopeError {
  return new ShufflescopeError(
    "This query is nested too deeply for Spark Connect. Cut a long chain of steps with localCheckpoint(), and a " +
      "long expression with withColumn(), or raise the server's spark.connect.grpc.marshallerRecursionLimit.",
  );
}

function adviceFor(reason: string, { usesTls }: SparkAddress): string {
  if (/certificate|altnames/i.test(reason))
    return "Its certificate is not trusted for this name. Name the file of the authority that signed it.";
  if (/ECONNREFUSED|resolution|ENOTFOUND|EHOSTUNREACH|no answer/i.test(reason))
    return "Check the address, and that a Spark Connect server runs there.";
  return usesTls
    ? "If it does not use TLS, leave out ;use_ssl=true."
    : "If it uses TLS, add ;use_ssl=true to the address.";
}

/** Spark's own words and condition, without the plan, the stack and the text of the query that follow them. */
function sparkError(details: string): SparkError {
  const start = Math.max(0, details.search(/\[[A-Z][A-Z_\d.]+\]/));
  const [cause] = details
    .slice(start)
    .split(/\s*SQLSTATE: |\n== |\n\tat |;\s*line \d+ pos \d+|;\n|\(line \d+, pos/);
  const [, line, column, runLine, runColumn] =
    /\bline (\d+),? pos (\d+)|== SQL \(line (\d+), position (\d+)\)/.exec(details) ?? [];
  const position =
    line !== undefined
      ? { line: Number(line), column: Number(column) }
      : runLine !== undefined
        ? { line: Number(runLine), column: Number(runColumn) - 1 }
        : undefined;
  return new SparkError(cause!.trim() || "Spark failed, and gave no reason.", position);
}
