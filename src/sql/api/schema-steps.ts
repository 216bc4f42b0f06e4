/** Steps that can be written only once the columns of their input are known. */
import {
  type DataType,
  type Field,
  innerTypes,
  type Schema,
  type Shape,
  shapeOf,
} from "../../columnar/types";
import { callSite } from "../../rdd/call-site";
import { suggest } from "../../runs/suggestion";
import { placed, sqlError, unsupported } from "../errors";
import { aliasNode, deferredNode, literalNode } from "../parser/nodes";
import type { Backend } from "../backend";
import type { ColumnSyntax, QuerySyntax } from "../syntax";

export interface Frame {
  readonly engine: Backend;
  readonly query: QuerySyntax;
}

/** A field that knows its place, because after a join its name may not be its own. */
export interface PlacedField extends Field {
  readonly position?: number;
}

export function withSchema(
  { engine, query }: Frame,
  build: (schema: readonly PlacedField[]) => QuerySyntax | Promise<QuerySyntax>,
): QuerySyntax {
  const place = callSite();
  return deferredNode(async () => {
    try {
      const schema = await engine.schemaOf(query);
      return await build(schema.map((field, position) => ({ ...field, position })));
    } catch (error) {
      throw placed(error, place);
    }
  }, place);
}

/** The column of exactly this name, whatever is in it. */
export function columnOf({ name, position }: Pick<PlacedField, "name" | "position">): ColumnSyntax {
  return { kind: "name", parts: [name], position, children: [] };
}

const named = (name: string, schema: Schema): Field | undefined =>
  schema.find((field) => field.name.toLowerCase() === name.toLowerCase());
const namesOf = (schema: Schema): string[] => schema.map(({ name }) => name);

/** For the steps in which Spark finds even the columns that it chose itself by their names. */
export function unambiguous(fields: Schema, schema: Schema): Schema {
  return fieldsNamed(namesOf(fields), schema);
}

/** All of them if no names are given. */
export function fieldsNamed(names: readonly string[] | undefined, schema: Schema): Schema {
  return (
    names?.map((name) => {
      const field = named(name, schema) ?? named(name.replace(/^`(.*)`$/s, "$1"), schema);
      if (!field)
        throw sqlError(
          "UNRESOLVED_COLUMN",
          `There is no column "${name}". ${suggest(name, namesOf(schema))}`,
        );
      if (named(field.name, schema.toReversed()) === field) return field;
      throw sqlError(
        "AMBIGUOUS_REFERENCE",
        `Several columns are named "${name}". Rename or drop all but one.`,
      );
    }) ?? schema
  );
}

export function unionByName(left: Frame, right: Frame, allowMissingColumns: boolean): QuerySyntax {
  return withSchema(left, async (ours) => {
    const theirs = await right.engine.schemaOf(right.query);
    const all = [...ours, ...theirs.filter(({ name }) => !named(name, ours))];
    const arranged = (query: QuerySyntax, schema: Schema): QuerySyntax => {
      const repeated = schema.find((field) => named(field.name, schema) !== field);
      if (repeated) throw sqlError("COLUMN_ALREADY_EXISTS", `Two columns are named "${repeated.name}".`);
      const columns = all.map((field) => {
        if (named(field.name, schema)) return columnOf({ name: field.name });
        if (allowMissingColumns) return aliasNode(literalNode(null, field.type), field.name);
        const condition = schema === theirs ? "UNRESOLVED_COLUMN_AMONG_FIELD_NAMES" : "NUM_COLUMNS_MISMATCH";
        throw sqlError(
          condition,
          `Only one side of unionByName has a column "${field.name}". Pass true to fill the other's with nulls.`,
        );
      });
      return { kind: "select", columns, children: [query] };
    };
    const second = arranged(right.query, theirs);
    for (const { name, type } of ours) checkFieldOrder(name, type, named(name, theirs)?.type ?? type);
    return {
      kind: "setOperation",
      operation: "union",
      all: true,
      children: [arranged(left.query, ours), second],
    };
  });
}

/** A union pairs the fields of structs by position, which would be a wrong answer here. */
function checkFieldOrder(column: string, ours: DataType, theirs: DataType): void {
  const [left, right] = [shapeOf(ours), shapeOf(theirs)];
  const names = ({ fields }: Shape & { kind: "struct" }): string =>
    JSON.stringify(fields.map(({ name }) => name.toLowerCase()));
  if (left.kind === "struct" && right.kind === "struct" && names(left) !== names(right))
    throw unsupported(`unionByName of structs whose fields differ in name or order, as in "${column}",`);
  innerTypes(ours).forEach((type, i) => checkFieldOrder(column, type, innerTypes(theirs)[i] ?? type));
}
