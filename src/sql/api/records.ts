/** `createDataFrame`. */
import type { Schema } from "../../columnar/types";
import { callSite } from "../../rdd/call-site";
import { Rdd } from "../../rdd/rdd";
import { ShufflescopeError } from "../../runs/problem";
import { isSchemaText, parseSchema, parseType } from "../parser/types";
import type { Backend } from "../backend";
import type { SourceSyntax } from "../syntax";
import { checkedName } from "./column";
import { DataFrame } from "./data-frame";
import { columnOf, withSchema } from "./schema-steps";

/** A schema in DDL or as `frame.schema()` gives it, the type of lone values, or the names of the columns. */
export type SchemaOrNames =
  | string
  | readonly string[]
  | readonly { readonly name: string; readonly type: string; readonly nullable?: boolean }[];

function schemaOf(given: SchemaOrNames): Schema | undefined {
  if (typeof given === "string") return parseSchema(given);
  if (!(given instanceof Array))
    throw new ShufflescopeError(
      'A schema is text such as "id INT, name STRING", or an array of names or of fields.',
    );
  if (given.every((item) => typeof item === "string")) return undefined;
  return given.map(({ name, type, nullable = true }) => ({
    name: checkedName(name),
    type: parseType(checkedName(type)),
    nullable,
  }));
}

/** @internal */
export function recordsFrame(
  engine: Backend,
  records: Iterable<unknown> | Rdd<unknown>,
  given: SchemaOrNames,
): DataFrame {
  if (typeof records === "string" || (!(records instanceof Rdd) && !(Symbol.iterator in Object(records))))
    throw new ShufflescopeError(
      "createDataFrame() takes an array, another iterable or an RDD. Is an await missing?",
    );
  if (typeof given === "string" && !isSchemaText(given)) {
    const rows =
      records instanceof Rdd ? records.map((value) => [value]) : Array.from(records, (value) => [value]);
    return recordsFrame(engine, rows, [{ name: "value", type: given }]);
  }
  const schema = schemaOf(given);
  const common = { schema, children: [], place: callSite() } as const;
  const source: SourceSyntax =
    records instanceof Rdd
      ? { kind: "rdd", rdd: records, ...common }
      : { kind: "rows", rows: [...records], ...common };
  // Opening copies the values, so later changes to them do not show. An error waits for the first action.
  if (source.kind === "rows") engine.open(source).catch(() => undefined);
  const frame = new DataFrame(engine, source);
  return schema || given.length === 0 ? frame : named(frame, given as readonly string[]);
}

/** Names go by position, unless they are the records' own keys: then they only choose the order. */
function named(frame: DataFrame, names: readonly string[]): DataFrame {
  const renamed = frame.toDF(...names);
  const query = withSchema(frame, (schema) => {
    const areOwn = schema.length === names.length && schema.every(({ name }) => names.includes(name));
    return areOwn
      ? { kind: "select", columns: names.map((name) => columnOf({ name })), children: [frame.query] }
      : renamed.query;
  });
  return new DataFrame(frame.engine, query);
}
