/** What a write may do to whatever is already at its target. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Schema } from "../../columnar/types";
import { ShufflescopeError } from "../../runs/problem";
import { isParquet, readFooter } from "../parquet/footer";
import { mergeFields } from "../parquet/widening";
import { isSameName } from "../partitions/discovery";
import { isPartitionFolder, parseFolderName } from "../partitions/folder-names";
import { isData } from "../resolve-files";
import type { Keeping } from "./commit";
import { csvMisfit } from "./csv-misfit";
import { foreignEntry, holdsWorkspace, inputAffected } from "./guards";
import type { TableLayout } from "./part-files";

export type SaveMode = "error" | "overwrite" | "append" | "ignore";

export interface Intent {
  readonly mode: SaveMode;
  readonly layout: TableLayout;
  /** The files and folders that the rows come from. */
  readonly inputs: readonly string[];
  readonly workspace: string;
}

/** Undefined if nothing is to be written. It throws if the write must not happen. `target` is a real path. */
export function keepingAt(target: string, { mode, layout, inputs, workspace }: Intent): Keeping | undefined {
  const refuse = (reason: string, condition = ""): never => {
    throw new ShufflescopeError(
      `${condition}Cannot ${mode === "append" ? "append to" : mode} ${target}: ${reason}`,
    );
  };
  const input = mode === "overwrite" ? inputAffected(target, inputs) : undefined;
  if (input !== undefined)
    refuse(`the query reads ${input}. Write to another path.`, "[UNSUPPORTED_OVERWRITE.PATH] ");
  if (!existsSync(target)) return "nothing";
  if (mode === "ignore") return undefined;
  if (mode === "error") {
    throw new ShufflescopeError(
      `[PATH_ALREADY_EXISTS] ${target} already exists. Choose another path, or the mode "overwrite" or "append".`,
    );
  }
  if (holdsWorkspace(target, workspace)) refuse("it is the workspace, or holds it. Name a folder inside it.");
  const foreign = foreignEntry(target);
  if (foreign !== undefined)
    refuse(`${foreign} is no part of a table. Move it away, or write to another path.`);

  const isDynamic = layout.options.partitionOverwriteMode === "dynamic" && layout.partitionColumns.length > 0;
  if (mode === "overwrite" && !isDynamic) return "nothing";
  if (!statSync(target).isDirectory()) refuse("it is a file, and a table that grows must be a folder.");
  const misfit = misfitIn(target, layout);
  if (misfit !== undefined) refuse(misfit);
  return mode === "append" ? "everything" : "otherPartitions";
}

/** Why old and new files could not be read as one table, going by one of the old. */
function misfitIn(
  table: string,
  { format, options, schema, partitionColumns }: TableLayout,
): string | undefined {
  const old = someFile(table, []);
  if (!old) return undefined;
  const keys = partitionColumns.map((column) => schema[column]!.name);
  const describe = (names: readonly string[]): string => names.join(", ") || "nothing";
  if (!isSameName(JSON.stringify(old.keys), JSON.stringify(keys)))
    return `it is partitioned by ${describe(old.keys)}, and the new rows by ${describe(keys)}.`;
  const oldFormat = /\.(csv|json|parquet)(\.gz|\.bz2)?$/i.exec(old.path)?.[1]?.toLowerCase() ?? format;
  if (oldFormat !== format) return `it holds ${oldFormat} files, not ${format}.`;
  const stored = schema.filter((_, column) => !partitionColumns.includes(column));
  if (format === "csv")
    return csvMisfit(
      old.path,
      stored.map(({ name }) => name),
      options,
    );
  return isParquet(old.path) ? typeConflict(old.path, stored) : undefined;
}

function typeConflict(parquetFile: string, schema: Schema): string | undefined {
  const { columns } = readFooter(parquetFile, { inputBytes: 0 });
  const old = columns[mergeFields(columns, schema).findIndex(({ type }) => !type)];
  return (
    old && `its column "${old.name}" is ${old.type}, and no type holds both that and the new one. Cast it.`
  );
}

function someFile(
  path: string,
  keys: readonly string[],
): { path: string; keys: readonly string[] } | undefined {
  if (!statSync(path).isDirectory()) return { path, keys };
  for (const name of readdirSync(path).filter(isData)) {
    const inner = join(path, name);
    const isStep = isPartitionFolder(name) && statSync(inner).isDirectory();
    const found = someFile(inner, isStep ? [...keys, parseFolderName(name).key] : keys);
    if (found) return found;
  }
  return undefined;
}
