/** Each step of a DataFrame as a Spark Connect relation, the same that PySpark sends for it. */
import { sqlError, unsupported } from "../../sql/errors";
import type { BlockSyntax, ColumnSyntax, QuerySyntax, SourceSyntax } from "../../sql/syntax";
import { expressionOf, sortOrderOf, type Surroundings } from "./expressions";
import { NULL, text } from "./literals";
import { queryText } from "./sql-text";
import type { Message } from "./wire/messages";

export type Step = Exclude<QuerySyntax, SourceSyntax | { kind: "deferred" | "kept" }>;

const JOIN_TYPES = { inner: 1, full: 2, left: 3, right: 4, anti: 5, semi: 6, cross: 7 };
const SET_OPERATIONS = { intersect: 1, union: 2, except: 3 };
const GROUPINGS = { plain: 1, rollup: 2, cube: 3, pivot: 4 };

/** So many rows, with no columns. */
export function bareRows(count: number): Message {
  return { project: { input: { range: { end: count, step: 1, partitions: 1 } } } };
}

export function relationOf(step: Step, inputs: readonly Message[], around: Surroundings): Message {
  const [input, right] = inputs as [Message, Message?];
  const one = (column: ColumnSyntax): Message => expressionOf(column, around);
  const all = (columns: readonly ColumnSyntax[] = []): Message[] => columns.map(one);
  switch (step.kind) {
    case "text": {
      const { named, positional } = step.written;
      const values = Object.fromEntries(Array.from(named, ([name, value]) => [name, one(value)]));
      const sql = queryText(step.written, (query) => around.viewOf(query));
      return { sql: { text: sql, named: values, positional: all(positional) } };
    }
    case "oneRow":
      return bareRows(1);
    case "select":
      return selected(step, input, around);
    case "withColumns":
      return { withColumns: { input, aliases: all(step.columns).map(({ alias }) => alias) } };
    case "withColumnsRenamed":
      return { rename: { input, renames: step.renames.map(([key, value]) => ({ key, value })) } };
    case "drop": {
      const nameOf = (column: ColumnSyntax): string[] =>
        column.kind === "name" && !column.frame && column.parts.length === 1 ? [column.parts[0]!] : [];
      const others = step.columns.filter((column) => nameOf(column).length === 0);
      return { drop: { input, names: step.columns.flatMap(nameOf), columns: all(others) } };
    }
    case "toDF":
      return { toDF: { input, names: step.names } };
    case "alias":
      return {
        alias: { input: step.columns ? { toDF: { input, names: step.columns } } : input, name: step.name },
      };
    case "filter":
      return { filter: { input, condition: one(step.condition) } };
    case "distinct": {
      const names = step.columns?.flatMap((column) => (column.kind === "name" ? column.parts : []));
      if (names?.length === 0) return { limit: { input, count: 1 } };
      return { distinct: { input, names, all: !names } };
    }
    case "sort":
      return {
        sort: { input, orders: step.orders.map((key) => sortOrderOf(key, around)), global: step.global },
      };
    case "limit": {
      const rest = step.offset ? { offset: { input, count: rowCount(step.offset) } } : input;
      return step.count ? { limit: { input: rest, count: rowCount(step.count) } } : rest;
    }
    case "sample": {
      const { lower, upper, withReplacement, seed } = step;
      return { sample: { input, lower, upper, withReplacement, seed } };
    }
    case "repartition": {
      const { partitions, by, byRange } = step;
      if (by.length === 0 && partitions) return { repartition: { input, partitions, shuffle: true } };
      const keys = byRange ? by.map((key) => ({ order: sortOrderOf(key, around) })) : all(by);
      return { repartitionBy: { input, keys, partitions } };
    }
    case "coalesce":
      return { repartition: { input, partitions: step.partitions, shuffle: false } };
    case "hint":
      return { hint: { input, name: step.strategy, parameters: step.tables?.map(text) } };
    case "pivot": {
      const pivot = {
        column: one(step.column),
        values: step.values.map((value) => pivotValue(value, around)),
      };
      return {
        aggregate: {
          input,
          type: GROUPINGS.pivot,
          keys: all(step.groupBy),
          aggregates: all(step.aggregates),
          pivot,
        },
      };
    }
    case "unpivot": {
      const { ids, nameColumn, valueColumn } = step;
      const values = step.values.length > 0 ? { columns: all(step.values) } : undefined;
      return { unpivot: { input, ids: all(ids), values, nameColumn, valueColumn } };
    }
    case "join": {
      const { type, condition, using } = step;
      return {
        join: { left: input, right, type: JOIN_TYPES[type], condition: condition && one(condition), using },
      };
    }
    case "setOperation":
      return { setOperation: { left: input, right, type: SET_OPERATIONS[step.operation], all: step.all } };
    case "values":
    case "lateralView":
      throw new Error(`Only parsed SQL has "${step.kind}", and SQL goes to Spark as text.`);
  }
}

/** The blocks that the API builds: the keys lead the columns, and grouping sets are those of a rollup or a cube. */
function selected(block: BlockSyntax, input: Message, around: Surroundings): Message {
  const { groupBy, groupingSets, having, distinct, orderBy } = block;
  const columns = block.columns.map((column) => expressionOf(column, around));
  if (having) {
    const test = {
      aggregate: {
        input,
        type: GROUPINGS.plain,
        aggregates: [{ alias: { input: expressionOf(having, around), names: ["kept"] } }],
      },
    };
    return {
      project: { input: { filter: { input: test, condition: { name: { text: "kept" } } } }, columns },
    };
  }
  if (groupBy) {
    const type = !groupingSets
      ? GROUPINGS.plain
      : groupingSets.length === groupBy.length + 1
        ? GROUPINGS.rollup
        : GROUPINGS.cube;
    return {
      aggregate: {
        input,
        type,
        keys: columns.slice(0, groupBy.length),
        aggregates: columns.slice(groupBy.length),
      },
    };
  }
  if (distinct ?? orderBy) throw new Error("Only parsed SQL has DISTINCT or ORDER BY in a block.");
  return { project: { input, columns } };
}

function rowCount(count: ColumnSyntax): number {
  if (count.kind === "literal" && count.type === "int" && count.value !== null) return count.value as number;
  throw sqlError(
    "INVALID_LIMIT_LIKE_EXPRESSION",
    "limit() and offset() take a whole number that fits in an INT.",
  );
}

function pivotValue(value: ColumnSyntax, around: Surroundings): unknown {
  if (value.kind === "literal" && value.value === null) return NULL;
  const { literal } = expressionOf(value, around);
  if (literal) return literal;
  throw unsupported("On Spark, a pivot value that is nested, named or computed");
}

/** Balanced, so that thousands of inputs do not nest thousands deep. */
export function unionOf(inputs: readonly Message[]): Message {
  if (inputs.length === 1) return inputs[0]!;
  const [left, right] = [inputs.slice(0, inputs.length >> 1), inputs.slice(inputs.length >> 1)].map(unionOf);
  return { setOperation: { left, right, type: SET_OPERATIONS.union, all: true } };
}
