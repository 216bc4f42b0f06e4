/** The options that say what becomes of a row that cannot be read. */
import type { Field, Schema } from "../../columnar/types";
import type { BadRowMode } from "../../protocol/read-options";
import { ShufflescopeError } from "../../runs/problem";
import type { OpenOptions } from "../table";

export function modeOf({ mode = "FAILFAST" }: OpenOptions): BadRowMode {
  return mode.toUpperCase() as BadRowMode;
}

const corruptName = (options: OpenOptions): string => options.columnNameOfCorruptRecord ?? "_corrupt_record";
const isCorruptColumn = ({ name }: Field, options: OpenOptions): boolean =>
  name.toLowerCase() === corruptName(options).toLowerCase();

/** The columns of a given schema that the files hold. */
export function dataColumns(options: OpenOptions): Schema | undefined {
  const corrupt = options.schema?.find((field) => isCorruptColumn(field, options));
  if (corrupt && corrupt.type !== "string")
    throw new ShufflescopeError(
      `The column "${corrupt.name}" takes the text of bad rows, so it must be a string.`,
    );
  return options.schema?.filter((field) => field !== corrupt);
}

/** For each column of a table, its place among the columns that the files hold. */
export type ColumnSources = readonly (number | "corrupt record")[];

/**
 * Adds the column for the text of bad rows: where a given schema has it, and otherwise last, if the mode keeps
 * such rows and the column is named or `needed`.
 */
export function withCorruptColumn(
  data: Schema,
  options: OpenOptions,
  needed = false,
): { schema: Schema; sources: ColumnSources } {
  const sources = data.map((_, index) => index) as ColumnSources;
  const given = options.schema?.findIndex((field) => isCorruptColumn(field, options)) ?? -1;
  const added =
    !options.schema &&
    modeOf(options) === "PERMISSIVE" &&
    (needed || options.columnNameOfCorruptRecord !== undefined);
  if (given < 0 && !added) return { schema: data, sources };

  const name = options.schema?.[given]?.name ?? corruptName(options);
  if (data.some((field) => isCorruptColumn(field, options)))
    throw new ShufflescopeError(
      `The data has a column "${name}" of its own. Set "columnNameOfCorruptRecord" to another name.`,
    );
  const at = added ? data.length : given;
  return {
    schema: data.toSpliced(at, 0, { name, type: "string", nullable: true }),
    sources: sources.toSpliced(at, 0, "corrupt record"),
  };
}
