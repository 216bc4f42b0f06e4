/** Checks what a writer was told, before anything runs. */
import * as z from "zod";
import { type DataType, innerTypes, type Schema, shapeOf } from "../../columnar/types";
import { isSameName } from "../../formats/partitions/discovery";
import type { WriteOptions } from "../../formats/write/output-format";
import { OUTPUT_FORMATS, type TableLayout } from "../../formats/write/part-files";
import type { SaveMode } from "../../formats/write/save-modes";
import { ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { sqlError, unsupported } from "../errors";
import { checkedOptions, type GivenOptions, type OptionTable } from "../sources/spark-options";

type FormatName = TableLayout["format"];

const flag = z.boolean("true or false").optional();
const MARK = "one punctuation mark";
const mark = z
  .string(MARK)
  .regex(/^[!-/:-@[-`{-~]$/, MARK)
  .optional();
const SEPARATOR = "one ASCII character that is no line break";
const count = (least: number): z.ZodOptional<z.ZodInt> => {
  const message = `a whole number, at least ${least}`;
  return z.int(message).min(least, message).optional();
};

const WRITE_OPTIONS: OptionTable<WriteOptions> = {
  purpose: "write",
  schema: z.strictObject({
    compression: z
      .enum(["none", "uncompressed", "gzip", "snappy"], "none, gzip or, for Parquet, snappy")
      .optional(),
    maxRecordsPerFile: count(0),
    partitionOverwriteMode: z.enum(["static", "dynamic"], "static or dynamic").optional(),
    header: flag,
    sep: z
      .string(SEPARATOR)
      .regex(/^[\t -~]$/, SEPARATOR)
      .optional(),
    quote: mark,
    escape: mark,
    quoteAll: flag,
    nullValue: z.string("text").optional(),
    escapeFormulas: flag,
    ignoreNullFields: flag,
    rowGroupRows: count(1),
  }),
  synonyms: { delimiter: "sep", codec: "compression" },
  fixed: {
    encoding: ["utf-8", "utf8"],
    charset: ["utf-8", "utf8"],
    lineSep: ["\n"],
    timeZone: ["utc", "gmt", "z", "+00:00"],
    escapeQuotes: ["true"],
    ignoreLeadingWhiteSpace: ["false"],
    ignoreTrailingWhiteSpace: ["false"],
    emptyValue: ['""'],
    dateFormat: ["yyyy-mm-dd"],
    timestampFormat: [],
  },
};
const COMMON_OPTIONS = ["compression", "maxRecordsPerFile", "partitionOverwriteMode"];

const MODES = new Map<string, SaveMode>([
  ["error", "error"],
  ["errorifexists", "error"],
  ["default", "error"],
  ["overwrite", "overwrite"],
  ["append", "append"],
  ["ignore", "ignore"],
]);

export function checkedMode(name: unknown): SaveMode {
  const mode = MODES.get(String(name).toLowerCase());
  if (mode) return mode;
  const advice = suggest(String(name), [...MODES.keys()]);
  throw sqlError("INVALID_SAVE_MODE", `There is no save mode "${String(name)}". ${advice}`);
}

export function checkedFormat(name: unknown): FormatName {
  const format = String(name).toLowerCase();
  if (Object.hasOwn(OUTPUT_FORMATS, format)) return format as FormatName;
  throw unsupported(`Writing "${String(name)}", or anything but csv, json and parquet,`);
}

export function checkedWriteOptions(given: GivenOptions, format: FormatName): WriteOptions {
  const options = checkedOptions(given, WRITE_OPTIONS);
  const { options: own, compressions } = OUTPUT_FORMATS[format];
  const stray = Object.keys(options).find((name) => ![...COMMON_OPTIONS, ...own].includes(name));
  if (stray !== undefined)
    throw new ShufflescopeError(`The write option ${stray} means nothing for ${format}.`);
  const { compression, sep = ",", quote = '"', escape = quote, nullValue = "" } = options;
  if (compression && !compressions.includes(compression))
    throw unsupported(`Writing ${format} with ${compression} compression`);
  if (sep === quote || sep === escape)
    throw new ShufflescopeError("The write option sep must differ from quote and escape.");
  if ([sep, quote, "\n", "\r"].some((special) => nullValue.includes(special)))
    throw new ShufflescopeError("The write option nullValue must hold no separator, quote or line break.");
  return options;
}

/** A list for each struct in a type. */
function fieldNames(type: DataType): string[][] {
  const shape = shapeOf(type);
  const inner = innerTypes(type).flatMap(fieldNames);
  return shape.kind === "struct" ? [shape.fields.map(({ name }) => name), ...inner] : inner;
}

/** The places of the partition columns, once it is clear that the files can hold the rest. */
export function checkedColumns(schema: Schema, partitionBy: readonly string[], format: FormatName): number[] {
  const names = schema.map(({ name }) => name);
  for (const list of [names, partitionBy, ...schema.flatMap(({ type }) => fieldNames(type))]) {
    const seen = new Set<string>();
    const twice = list.find((name) => seen.size === seen.add(name.toLowerCase()).size);
    if (twice !== undefined)
      throw sqlError(
        "COLUMN_ALREADY_EXISTS",
        `The column "${twice}" would be written twice. Rename or drop one.`,
      );
  }
  const places = partitionBy.map((name) => {
    const place = names.findIndex((other) => isSameName(name, other));
    if (place === -1)
      throw sqlError(
        "PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA",
        `There is no column "${name}". ${suggest(name, names)}`,
      );
    const { type } = schema[place]!;
    if (
      name === "" ||
      type === "binary" ||
      type.startsWith("interval") ||
      type === "struct<>" ||
      innerTypes(type).length > 0
    )
      throw sqlError(
        "INVALID_PARTITION_COLUMN_DATA_TYPE",
        `The ${type} column "${name}" cannot name folders.`,
      );
    return place;
  });
  if (schema.length === 0)
    throw sqlError("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", "There is no column to write.");
  if (places.length === schema.length)
    throw sqlError("ALL_PARTITION_COLUMNS_NOT_ALLOWED", "partitionBy must leave a column for the files.");
  const unfit = schema.find(({ type }) => !OUTPUT_FORMATS[format].canHold(type));
  if (unfit) {
    const cause = `A ${format} file cannot hold the ${unfit.type} column "${unfit.name}". Cast it, or write JSON.`;
    throw sqlError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", cause);
  }
  return places;
}
