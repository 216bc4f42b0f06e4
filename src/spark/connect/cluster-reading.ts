/** Files that the cluster reads itself. Spark's defaults are not ours, so every option is spelt out. */
import { isFloating, type Schema } from "../../columnar/types";
import { MISSING_MARKS } from "../../formats/csv/value-kinds";
import type { FormatName, ReadOptions } from "../../protocol/read-options";
import { unsupported } from "../../sql/errors";
import { alias, call, cast, literal, named, quoted, text } from "./literals";
import type { Message } from "./wire/messages";

export interface ClusterFiles {
  readonly format: FormatName;
  readonly paths: readonly string[];
  /** With a `basePath` as the cluster knows it. */
  readonly options: ReadOptions;
  /** Absent if Spark is to infer it. */
  readonly schema?: Schema;
  /** The columns that folders give. */
  readonly partitionNames?: readonly string[];
  /** Adds a last column with each row's position. */
  readonly rowPosition?: string;
}

/** No field is this text, so that a field in empty quotes is not taken for null. */
const NO_MARK = "\u0001\u0002";
const [FILE, BLOCK, ID] = ["__file", "__block", "__id"];

/** `keep` checkpoints a relation. */
export async function readOnCluster(
  files: ClusterFiles,
  describe: (relation: Message) => Promise<Schema>,
  keep: (relation: Message) => Promise<Message>,
): Promise<Message> {
  const { format, paths, options, partitionNames = [], rowPosition } = files;
  const sparkFormat = format === "edges" ? "csv" : format;
  refuseUnknown(files);
  const read = (schema?: Schema): Message => {
    const columns = schema?.map(({ name, type }) => `${quoted(name)} ${type}`).join(", ");
    const inferSchema = !schema && options.inferSchema !== false;
    const given = sparkOptions(sparkFormat, { ...options, inferSchema }, format === "edges");
    return {
      read: { files: { format: sparkFormat, paths, options: given, schema: columns } },
    };
  };
  const schema = files.schema ?? withoutDates(await describe(read()), files);
  // Spark's own parser would read 1,5 as 15, and has one mark for null. So fields come as text, and a cast checks them.
  const isText = (name: string): boolean => sparkFormat === "csv" && !partitionNames.includes(name);
  const input = read(schema.map((field) => (isText(field.name) ? { ...field, type: "string" } : field)));
  const columns = schema.map(({ name, type }) =>
    isText(name) ? alias(parsed(name, type, options), name) : named(name),
  );
  if (rowPosition === undefined && options.limit === undefined) return { project: { input, columns } };

  const rows = await keep({ project: { input, columns: [...columns, ...ORIGIN] } });
  const position = sql(`${ID} - __first + __before`);
  const all = {
    join: {
      left: rows,
      right: { hint: { input: blockOffsets(rows), name: "broadcast" } },
      type: 1,
      using: [FILE, BLOCK],
    },
  };
  const limited =
    options.limit === undefined
      ? all
      : { filter: { input: all, condition: call("<", position, literal("bigint", BigInt(options.limit))) } };
  const added = rowPosition === undefined ? [] : [alias(cast(position, "int"), rowPosition)];
  return { project: { input: limited, columns: [...schema.map(({ name }) => named(name)), ...added] } };
}

/** Spark has no option that keeps it from inferring timestamps. */
function withoutDates(inferred: Schema, { format, options }: ClusterFiles): Schema {
  if (format !== "csv" || options.inferDates !== false) return inferred;
  return inferred.map((field) =>
    ["date", "timestamp"].includes(field.type) ? { ...field, type: "string" } : field,
  );
}

const sql = (text: string): Message => ({ sql: { text } });

/** Ids rise by one within a block of a file. Files sort folder by folder, by their names and not by their URLs. */
const ORIGIN = [
  sql(`_metadata.file_path AS ${FILE}`),
  sql(`_metadata.file_block_start AS ${BLOCK}`),
  sql(`monotonically_increasing_id() AS ${ID}`),
];

/** For each block, its first id and the rows before it. Only these few rows meet in one partition. */
function blockOffsets(rows: Message): Message {
  const keys = [named(FILE), named(BLOCK)];
  const aggregates = [sql(`min(${ID}) AS __first`), sql("count(*) AS __rows")];
  const order = `split(url_decode(replace(${FILE}, '+', '%2B')), '/'), ${BLOCK}`;
  const columns = [
    ...keys,
    named("__first"),
    sql(`sum(__rows) OVER (ORDER BY ${order}) - __rows AS __before`),
  ];
  return { project: { input: { aggregate: { input: rows, type: 1, keys, aggregates } }, columns } };
}

function parsed(name: string, type: Schema[number]["type"], options: ReadOptions): Message {
  const field = named(name);
  if (type === "string")
    return (options.emptyStrings ?? options.schema) ? field : call("nullif", field, text(""));
  const usual = [...MISSING_MARKS].filter((mark) => mark !== "nan" || !isFloating(type));
  const marks = ["", ...(options.nullValue === undefined ? usual : [])];
  const present = call(
    "when",
    call("not", call("in", call("lower", call("trim", field)), ...marks.map(text))),
    field,
  );
  const pattern =
    type === "date" ? options.dateFormat : type === "timestamp" ? options.timestampFormat : undefined;
  if (pattern !== undefined) return call(`to_${type}`, present, text(pattern));
  return cast(present, type);
}

function sparkOptions(format: FormatName, options: ReadOptions, isEdgeList: boolean): Record<string, string> {
  const {
    basePath,
    sep = ",",
    quote = isEdgeList ? "" : '"',
    escape = quote,
    comment = isEdgeList ? "#" : "",
  } = options;
  const { encoding, header = true, trim = true, nullValue = NO_MARK, mode = "FAILFAST", multiLine } = options;
  const { dateFormat, timestampFormat, inferSchema } = options;
  const own = {
    csv: {
      ...{
        sep,
        quote,
        escape: escape || undefined,
        comment: comment || undefined,
        encoding,
        header,
        mode,
        inferSchema,
      },
      nullValue: inferSchema ? options.nullValue : nullValue,
      multiLine: multiLine ?? quote !== "",
      ignoreLeadingWhiteSpace: trim,
      ignoreTrailingWhiteSpace: trim,
      ...{ dateFormat, timestampFormat },
    },
    json: { encoding, mode, multiLine, dateFormat, timestampFormat },
    parquet: { mergeSchema: true },
  }[format as string];
  const entries = Object.entries({ ...own, basePath }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
}

function refuseUnknown({ format, options, schema }: ClusterFiles): void {
  const { skipRows, decimal, mode = "FAILFAST", types, encoding = "utf-8" } = options;
  const feature = [
    (format === "adjacency" || format === "sparse") && `the format ${format}`,
    Boolean(skipRows) && "lines above the table",
    decimal === "," && "decimal commas",
    mode.toUpperCase() !== "FAILFAST" && `bad rows under the mode ${mode}`,
    format === "edges" && !schema && "an edge list with no schema",
    !schema && types && "the option types in place of a schema",
    format === "text" && encoding !== "utf-8" && `text in ${encoding}`,
  ].find(Boolean);
  if (feature)
    throw unsupported(
      `For a file that the cluster reads itself, and that is not first converted to Parquet, ${feature}`,
    );
}
