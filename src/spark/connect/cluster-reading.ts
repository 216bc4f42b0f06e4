/** Files that the cluster reads itself. */
import { isFloating, type Schema } from "../../columnar/types";
import { MISSING_MARKS } from "../../formats/csv/value-kinds";
import type { FormatName, ReadOptions } from "../../protocol/read-options";
import { unsupported } from "../../sql/errors";
import { edgesOf } from "./edge-lines";
import { alias, call, cast, literal, named, quoted, text } from "./literals";
import { sparkOptions } from "./read-options";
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

const [FILE, BLOCK, ID] = ["__file", "__block", "__id"];

/** `keep` checkpoints a relation. */
export async function readOnCluster(
  files: ClusterFiles,
  describe: (relation: Message) => Promise<Schema>,
  keep: (relation: Message) => Promise<Message>,
): Promise<Message> {
  const { options, rowPosition } = files;
  refuseUnknown(files);
  const schema = files.schema ?? withoutDates(await describe(read(files)), files);
  const { input, columns } = scan(files, schema);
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

const isReadAsLines = ({ format, options }: ClusterFiles): boolean => format === "edges" && !options.header;

function sparkFormatOf(files: ClusterFiles): FormatName {
  return isReadAsLines(files) ? "text" : files.format === "edges" ? "csv" : files.format;
}

function read(files: ClusterFiles, schema?: Schema): Message {
  const format = sparkFormatOf(files);
  const inferSchema = !schema && files.options.inferSchema !== false;
  const options = sparkOptions(format, { ...files.options, inferSchema }, files.format === "edges");
  const columns = schema?.map(({ name, type }) => `${quoted(name)} ${type}`).join(", ");
  return { read: { files: { format, paths: files.paths, options, schema: columns } } };
}

function scan(files: ClusterFiles, schema: Schema): { input: Message; columns: Message[] } {
  const { options, partitionNames = [] } = files;
  const stored = schema.filter(({ name }) => !partitionNames.includes(name));
  if (isReadAsLines(files)) {
    const folders = schema.filter((field) => !stored.includes(field));
    const lines = read(files, [{ name: "value", type: "string", nullable: true }, ...folders]);
    const { input, columns } = edgesOf(lines, stored, options);
    return { input, columns: schema.map(({ name }) => columns.get(name) ?? named(name)) };
  }
  // Spark's own parser would read 1,5 as 15, and has one mark for null. So fields come as text, and a cast checks them.
  const texts = sparkFormatOf(files) === "csv" ? stored : [];
  return {
    input: read(
      files,
      schema.map((field) => (texts.includes(field) ? { ...field, type: "string" } : field)),
    ),
    columns: schema.map((field) =>
      texts.includes(field) ? alias(parsed(field.name, field.type, options), field.name) : named(field.name),
    ),
  };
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

function refuseUnknown(files: ClusterFiles): void {
  const { format, options, schema } = files;
  const { skipRows, decimal, mode = "FAILFAST", types, encoding = "utf-8" } = options;
  const feature = [
    (format === "adjacency" || format === "sparse") && `the format ${format}`,
    Boolean(skipRows) && "lines above the table",
    decimal === "," && "decimal commas",
    mode.toUpperCase() !== "FAILFAST" && `bad rows under the mode ${mode}`,
    format === "edges" && !schema && "an edge list with no schema",
    !schema && types && "the option types in place of a schema",
    sparkFormatOf(files) === "csv" && options.sep === " " && "a table whose fields are apart by spaces",
    sparkFormatOf(files) === "text" && encoding !== "utf-8" && `text in ${encoding}`,
  ].find(Boolean);
  if (feature)
    throw unsupported(
      `For a file that the cluster reads itself, and that is not first converted to Parquet, ${feature}`,
    );
}
