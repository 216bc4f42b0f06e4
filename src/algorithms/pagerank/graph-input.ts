/** Opens an edge list, an adjacency list or a table, and checks its nodes and weights. */
import { type DataType, type Field, innerTypes, isIntegral, isNumeric, shapeOf } from "../../columnar/types";
import { detectGraph, EDGE_END, EDGE_START } from "../../formats/detect-graph";
import type { Table } from "../../formats/table";
import { formatCount } from "../../runs/format";
import { ShufflescopeError } from "../../runs/problem";
import type { Column } from "../../sql/api/column";
import type { DataFrame } from "../../sql/api/data-frame";
import { col, explode_outer, lit, not } from "../../sql/api/functions";
import { tableOf } from "../../sql/api/reader";
import type { Session } from "../../sql/api/session";
import { withParsedSchema } from "../../sql/sources/file-source";
import { type InputSpec, ParameterError } from "../algorithm";
import { columnNamed, repetitionIn } from "../columns";
import { sourceColumn } from "../input";
import type { PageRankParams } from "./parameters";

/** So that no sum of weights overflows. */
const MOST_WEIGHT = 1e100;

export type NodeType = "int" | "bigint" | "string";

export interface GraphInput {
  /** The columns `src`, `dst` and `weight`. A node that is listed with no neighbours has a row whose `dst` is null. */
  readonly edges: DataFrame;
  readonly nodeType: NodeType;
  readonly weighted: boolean;
}

interface Roles {
  readonly start: Field;
  /** A node, or a list of them. */
  readonly end: Field;
  readonly weight: Field | undefined;
}

export async function openGraph(
  session: Session,
  { path, options }: InputSpec,
  params: PageRankParams,
): Promise<GraphInput> {
  const detected = options.format || params.columns ? {} : detectGraph(path, withParsedSchema(options));
  const reading = { inferDates: false, ...detected, ...options };
  const file = session.read.load(path, reading);
  const table = await tableOf(file);
  if (table.rowCount === 0) throw new ShufflescopeError("It has no nodes.", { file: path });

  const roles = params.columns ? namedRoles(table, params.columns) : usualRoles(session, table);
  const { start, end } = roles;
  const weight = weightOf(session, table, roles, params);
  const nodeType = nodeTypeOf(roles, path);
  const names = table.schema.map((_, i) => `c${i}`);
  const column = (field: Field): Column => sourceColumn(table, field);

  const checks: [field: Field, isBad: Column, need: string][] = [start, ...(isList(end) ? [] : [end])]
    .filter(({ nullable }) => nullable)
    .map((field) => [field, column(field).isNull(), "a node"]);
  if (weight) {
    const isBad = column(weight)
      .isNull()
      .or(not(column(weight).cast("double").between(0, MOST_WEIGHT)));
    checks.push([weight, isBad, `a weight from 0 to ${MOST_WEIGHT}`]);
  }
  const rows = file.toDF(...names);
  if (checks.length > 0) {
    const isBad = checks.map(([, isBad]) => isBad).reduce((a, b) => a.or(b));
    if ((await rows.filter(isBad).count()) > 0) {
      const numbered = session.read
        .load(path, { ...reading, rowPosition: "position" })
        .toDF(...names, "position");
      const row = (await numbered
        .filter(isBad)
        .select("*", ...checks.map(([, isBad], i) => isBad.alias(`bad${i}`)))
        .orderBy("position")
        .first())!;
      const [field, , need] = checks.find((_, i) => row[`bad${i}`])!;
      const found = row[names[table.schema.indexOf(field)]!] as number | null;
      throw new ShufflescopeError(
        `Row ${formatCount((row.position as number) + 1)} needs ${need} in the column "${field.name}", and has ${found ?? "none"}.`,
        { file: path },
      );
    }
  }

  const edges = rows
    .select(
      column(start).cast(nodeType).alias("src"),
      (isList(end) ? explode_outer(column(end)) : column(end)).alias("dst"),
      (weight ? column(weight) : lit(1)).cast("double").alias("weight"),
    )
    .withColumn("dst", col("dst").cast(nodeType));
  return { edges, nodeType, weighted: weight !== undefined };
}

const isList = ({ type }: Field): boolean => shapeOf(type).kind === "array";

function namedRoles(table: Table, names: readonly string[]): Roles {
  if (names.length < 2 || names.length > 3)
    throw new ParameterError(
      "columns",
      "columns takes two or three names: the start, the end and the weight.",
    );
  const fields = names.map((name) => columnNamed(table, "columns", name));
  const repetition = repetitionIn("columns", fields);
  if (repetition) throw new ParameterError("columns", repetition);
  const [start, end, weight] = fields;
  return { start: start!, end: end!, weight };
}

/** By their names if those are the usual ones, and else by their order. */
function usualRoles(session: Session, { schema, info }: Table): Roles {
  const named = (pattern: RegExp): Field | undefined => schema.find(({ name }) => pattern.test(name));
  const [first, second, third] = schema;
  if (info.format === "edges" || info.format === "adjacency")
    return { start: first!, end: second!, weight: third?.name === "_corrupt_record" ? undefined : third };
  const [start, end, weight] = [named(EDGE_START), named(EDGE_END), named(/^weight$/i)];
  if (start && end) return { start, end, weight };
  if (!first || !second) {
    throw new ShufflescopeError("It has one column, and an edge needs two. If it has more, set sep.", {
      file: info.path,
    });
  }
  if (!third && isList(first)) return { start: second, end: first, weight: undefined };
  // The fields of JSON records are sorted by name, so their order says nothing.
  if (info.format === "json" && (third ?? !isList(second))) {
    const names = schema.map(({ name }) => name).join(", ");
    throw new ParameterError("columns", `Set columns to the start and the end of an edge, out of: ${names}.`);
  }
  if (third) {
    session.warn(`Edges are taken to lead from "${first.name}" to "${second.name}". Set columns to choose.`, {
      file: info.path,
    });
  }
  return { start: first, end: second, weight: weight === first || weight === second ? undefined : weight };
}

function weightOf(
  session: Session,
  { info, schema, firstText }: Table,
  { weight }: Roles,
  { weighted, columns }: PageRankParams,
): Field | undefined {
  if (weighted === false) return undefined;
  if (weighted && !weight)
    throw new ParameterError(
      "weighted",
      `weighted is true, but ${info.path} has no weights. Name them in columns.`,
    );
  if (weight && !isNumeric(weight.type)) {
    const cause = `The weights in "${weight.name}" are ${weight.type.toUpperCase()}, and must be numbers.`;
    const text = firstText[schema.indexOf(weight)];
    const found = text ? ` One is ${JSON.stringify(text.value.slice(0, 40))}.` : "";
    throw new ShufflescopeError(
      `${cause}${found} Set weighted to false to do without.`,
      text?.place ?? { file: info.path },
    );
  }
  if (weight && !weighted && !columns && info.format === "edges") {
    session.warn(
      "The third field of each line is taken as a weight. Set weighted to true or false, or format to adjacency if it is a node.",
      { file: info.path },
    );
  }
  return weight;
}

/** Both ends must have one type, or 7 and "7" would be two nodes. */
function nodeTypeOf({ start, end }: Roles, file: string): NodeType {
  const types = [start, end].map((field): DataType => {
    const type = field === end && isList(end) ? innerTypes(end.type)[0]! : field.type;
    if (isIntegral(type) || type === "string") return type;
    throw new ShufflescopeError(
      `The column "${field.name}" is ${field.type.toUpperCase()}, and a node is a whole number or text. Set types to read it as string.`,
      { file },
    );
  });
  return types.includes("string") ? "string" : types.includes("bigint") ? "bigint" : "int";
}
