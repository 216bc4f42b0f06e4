/** `describe()` and `summary()`: one aggregation, whose one row is then cut into a row for each statistic. */
import { type Field, isNumeric } from "../../columnar/types";
import { sqlError } from "../errors";
import { aliasNode, callNode, literalNode } from "../parser/nodes";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { columnOf, fieldsNamed, type Frame, withSchema } from "./schema-steps";

export const DESCRIBED = ["count", "mean", "stddev", "min", "max"];
export const SUMMARIZED = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];

const OF_ANY_VALUES = ["count", "min", "max", "approx_count_distinct"];

/** Text that is no number counts as null where a number is needed. */
function asNumber(field: Field): ColumnSyntax {
  return field.type === "string"
    ? { kind: "cast", type: "double", isTry: true, children: [columnOf(field)] }
    : columnOf(field);
}

function aggregateFor(statistic: string): (field: Field) => ColumnSyntax {
  const name = statistic.toLowerCase();
  if (OF_ANY_VALUES.includes(name)) return (field) => callNode(name, [columnOf(field)]);
  if (name === "mean" || name === "stddev") return (field) => callNode(name, [asNumber(field)]);
  if (name === "count_distinct")
    return (field) => ({ kind: "call", name: "count", distinct: true, children: [columnOf(field)] });
  const fraction = Number(/^(\d+(?:\.\d*)?)%$/.exec(name)?.[1]) / 100;
  if (fraction <= 1)
    return (field) => callNode("percentile_approx", [asNumber(field), literalNode(fraction, "double")]);
  const choices = [...OF_ANY_VALUES, "count_distinct", "mean", "stddev"].join(", ");
  throw sqlError(
    "UNRECOGNIZED_STATISTIC",
    `There is no statistic "${statistic}". Choose from: ${choices}, or a percentile such as 75%.`,
  );
}

export function summarize(
  frame: Frame,
  statistics: readonly string[],
  names?: readonly string[],
): QuerySyntax {
  const aggregates = statistics.map(aggregateFor);
  return withSchema(frame, (schema) => {
    const fields = fieldsNamed(names, schema).filter(({ type }) => isNumeric(type) || type === "string");
    const cells = aggregates.flatMap((aggregate, i): ColumnSyntax[] => [
      literalNode(statistics[i]!, "string"),
      ...fields.map((field): ColumnSyntax => ({
        kind: "cast",
        type: "string",
        children: [aggregate(field)],
      })),
    ]);
    const rows = callNode("stack", [
      literalNode(statistics.length, "int"),
      ...cells.map((_, i) => columnOf({ name: `_${i}` })),
    ]);
    const totals: QuerySyntax = {
      kind: "select",
      columns: [
        callNode("count", [literalNode(1, "int")]),
        ...cells.map((cell, i) => aliasNode(cell, `_${i}`)),
      ],
      children: [frame.query],
    };
    const headings = ["summary", ...fields.map(({ name }) => name)];
    return {
      kind: "select",
      columns: [{ kind: "aliases", names: headings, children: [rows] }],
      children: [totals],
    };
  });
}
