/** Columns as Spark Connect expressions. Names stay unresolved: Spark looks them up, and checks the types. */
import { noUdfsOnSpark } from "../../sql/backend";
import { sqlError, unsupported } from "../../sql/errors";
import type { BoundSyntax, ColumnSyntax, NameSyntax, QuerySyntax } from "../../sql/syntax";
import { fold } from "../../sql/tree";
import { call, literal, named, quoted } from "./literals";
import { foldedSum, longSum } from "./long-sums";
import { expressionText } from "./sql-text";
import type { Message } from "./wire/messages";

export interface Surroundings {
  /** The plan id of a frame that the query holds. */
  idOf(frame: QuerySyntax): number | undefined;
  viewOf(query: QuerySyntax): string;
  /** The names of the input's columns. They are fetched only for a step that `needsNames`. */
  readonly names?: readonly string[];
}

const TRY_MODE = 3;

/** Spark cannot name a column by its place, and always takes a dot for a step into a table or a struct. */
export function needsNames(column: ColumnSyntax): boolean {
  if (column.kind === "ordinal") return true;
  if (column.kind !== "name") return false;
  return column.position !== undefined || (column.text !== undefined && column.text !== column.parts[0]);
}

export function expressionOf(
  column: ColumnSyntax,
  around: Surroundings,
  variables: readonly string[] = [],
): Message {
  return fold<ColumnSyntax, Message>(
    column,
    (node, inputs) => translate(node, inputs, around, variables),
    (node) => (node.written || node.kind === "lambda" ? [] : (longSum(node) ?? node.children)),
  );
}

export function sortOrderOf(column: ColumnSyntax, around: Surroundings): Message {
  const order: ColumnSyntax =
    column.kind === "order" ? column : { kind: "order", descending: false, children: [column] };
  return expressionOf(order, around).order as Message;
}

function translate(
  node: ColumnSyntax,
  inputs: Message[],
  around: Surroundings,
  variables: readonly string[],
): Message {
  if (node.written) return { sql: { text: expressionText(node.written, (query) => around.viewOf(query)) } };
  const [input] = inputs;
  switch (node.kind) {
    case "name":
      return variables.includes(node.parts[0]!) ? { variable: { parts: node.parts } } : nameOf(node, around);
    case "ordinal":
      return named(around.names![node.position - 1]!);
    case "star":
      if (node.frame) return { star: { planId: planIdOf(node.frame, around) } };
      return { star: node.qualifier ? { text: `${node.qualifier.map(quoted).join(".")}.*` } : {} };
    case "literal":
      return literal(node.type, node.value);
    case "call": {
      if (longSum(node)) return foldedSum(inputs);
      // As in PySpark. Spark expands the star in most places, but not in a pivot.
      const [only] = node.children;
      if (node.name === "count" && !node.distinct && inputs.length === 1 && isPlainStar(only!))
        return call("count", literal("int", 1));
      const all = node.ignoreNulls ? [...inputs, literal("boolean", 1)] : inputs;
      return { call: { name: node.name, inputs: all, distinct: node.distinct } };
    }
    case "subscript":
      return { subscript: { input, key: inputs[1] } };
    case "cast":
      return { cast: { input, type: node.type, mode: node.isTry ? TRY_MODE : undefined } };
    case "alias":
      return { alias: { input, names: [node.name] } };
    case "aliases":
      return { alias: { input, names: node.names } };
    case "order":
      return {
        order: {
          input,
          direction: node.descending ? 2 : 1,
          nulls: (node.nullsFirst ?? !node.descending) ? 1 : 2,
        },
      };
    case "over": {
      const { partitionBy, orderBy, frame } = node;
      const bound = ({ side, offset }: BoundSyntax): Message => {
        if (!offset) return side === "current" ? { current: true } : { unbounded: true };
        const size = expressionOf(offset, around);
        return { offset: side === "preceding" ? call("negative", size) : size };
      };
      return {
        window: {
          input,
          partitionBy: partitionBy.map((key) => expressionOf(key, around)),
          orderBy: orderBy.map((key) => sortOrderOf(key, around)),
          frame: frame && {
            unit: frame.unit === "rows" ? 1 : 2,
            start: bound(frame.start),
            end: bound(frame.end),
          },
        },
      };
    }
    case "lambda": {
      const body = expressionOf(node.children[0]!, around, [...variables, ...node.parameters]);
      return { lambda: { body, parameters: node.parameters.map((name) => ({ parts: [name] })) } };
    }
    case "udf":
      throw noUdfsOnSpark(node.place);
    case "subquery":
      throw unsupported("A subquery in this use of expr()", node.place);
  }
}

function isPlainStar(node: ColumnSyntax): boolean {
  return node.kind === "star" && !node.frame && !node.qualifier;
}

function nameOf({ parts, text, position, frame }: NameSyntax, around: Surroundings): Message {
  const { names = [] } = around;
  if (position !== undefined) return named(names[position]!);
  const isWhole = text !== undefined && names.some((name) => name.toLowerCase() === text.toLowerCase());
  return {
    name: {
      text: (isWhole ? [text] : parts).map(quoted).join("."),
      planId: frame && planIdOf(frame, around),
    },
  };
}

function planIdOf(frame: QuerySyntax, around: Surroundings): number {
  const id = around.idOf(frame);
  if (id !== undefined) return id;
  throw sqlError("CANNOT_RESOLVE_DATAFRAME_COLUMN", "The DataFrame of this column does not reach this step.");
}
