/** `frame.write` as a command to Spark, with the options that make its files what ours would be. */
import { posix } from "node:path";
import { approvedTarget } from "../../formats/write/commit";
import { FORMULA } from "../../formats/write/csv";
import type { TableLayout } from "../../formats/write/part-files";
import { type Intent, keepingAt, type SaveMode } from "../../formats/write/save-modes";
import { isClusterPath } from "../../protocol/backend";
import { ShufflescopeError } from "../../runs/problem";
import { alias, call, named, text } from "./literals";
import type { Message } from "./wire/messages";

const MODES: Readonly<Record<SaveMode, number>> = { append: 1, overwrite: 2, error: 3, ignore: 4 };
const MICROSECONDS = "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX";

/** Spark would overwrite whatever is there, so a path that this machine has too is guarded as for a local write. */
export function mayWrite(path: string, intent: Intent): boolean {
  return isClusterPath(path) || approvedTarget(path, (target) => keepingAt(target, intent)) !== undefined;
}

/** Spark empties the target before it reads anything. A path of the cluster can be told only by its name. */
export function refuseOverwriting(target: string, inputs: readonly string[]): void {
  const stepsOf = (path: string): string[] =>
    posix
      .normalize(path.replace(/^file:/, ""))
      .split("/")
      .filter(Boolean);
  const written = stepsOf(target);
  const input = inputs.find((path) =>
    stepsOf(path)
      .slice(0, written.length)
      .every((step, i) => step === written[i] || globOf(step).test(written[i]!)),
  );
  if (input !== undefined)
    throw new ShufflescopeError(
      `[UNSUPPORTED_OVERWRITE.PATH] Cannot overwrite ${target}: the query reads ${input}. Write to another path.`,
    );
}

/** It takes each of Hadoop's wildcards and choices for any text, and so may match too much but never too little. */
function globOf(step: string): RegExp {
  const parts = step.split(/[*?]+|\[.*?\]|\{.*\}/).map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`);
}

export function writeCommand(rows: Message, path: string, mode: SaveMode, layout: TableLayout): Message {
  const { format, schema, partitionColumns } = layout;
  const { escapeFormulas, rowGroupRows, ...given } = layout.options;
  const own = {
    csv: {
      header: true,
      escape: given.quote ?? '"',
      ignoreLeadingWhiteSpace: false,
      ignoreTrailingWhiteSpace: false,
      timestampFormat: MICROSECONDS,
    },
    json: { timestampFormat: MICROSECONDS },
    parquet: { "parquet.block.row.count.limit": rowGroupRows },
  }[format];
  const options = Object.entries<unknown>({ ...own, ...given }).filter(([, value]) => value !== undefined);
  const columns = schema.map(({ name, type }, i) =>
    type === "string" && !partitionColumns.includes(i)
      ? alias(call("regexp_replace", named(name), text(FORMULA.source), text("'$1")), name)
      : named(name),
  );
  return {
    write: {
      input: escapeFormulas ? { project: { input: rows, columns } } : rows,
      ...{ format, path, mode: MODES[mode] },
      partitionBy: partitionColumns.map((column) => schema[column]!.name),
      options: Object.fromEntries(options.map(([key, value]) => [key, String(value)])),
    },
  };
}
