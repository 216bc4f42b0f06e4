/** Finds the columns that names and stars stand for. Letter case does not count, as in Spark. */
import { shapeOf } from "../../columnar/types";
import { suggest } from "../../runs/suggestion";
import { sqlError } from "../errors";
import { type Attribute, type Expression, idsOf, literal } from "../expressions/expression";
import { subscript } from "../functions/subscript";
import type { ColumnSyntax, NameSyntax, QuerySyntax } from "../syntax";
import type { Clause, Lookup } from "./clause";
import type { Relation } from "./relation";

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** An index for each list of columns, or a select of thousands would take quadratic time. */
const indexes = new WeakMap<readonly Attribute[], Map<string, Attribute[]>>();

export function columnsNamed(name: string, columns: readonly Attribute[]): readonly Attribute[] {
  let index = indexes.get(columns);
  if (!index) {
    indexes.set(columns, (index = new Map<string, Attribute[]>()));
    for (const column of columns) {
      const folded = column.name.toLowerCase();
      index.set(folded, [...(index.get(folded) ?? []), column]);
    }
  }
  return index.get(name.toLowerCase()) ?? [];
}

export function onlyOne(name: string, matches: readonly Attribute[]): Attribute | undefined {
  if (idsOf(matches).size <= 1) return matches[0];
  throw sqlError(
    "AMBIGUOUS_REFERENCE",
    `Several columns are named "${name}". Give the tables aliases and say which you mean, as in a.${name}.`,
  );
}

function fieldsOf(column: Expression | undefined, fields: readonly string[]): Expression | undefined {
  return column && fields.reduce((struct, field) => subscript(struct, literal(field, "string")), column);
}

function inRelation({ parts, text }: NameSyntax, { columns, tables }: Relation): Expression | undefined {
  const [first, second] = parts as [string, string?];
  const whole = text === undefined ? undefined : onlyOne(text, columnsNamed(text, columns));
  if (whole) return whole;
  if (second !== undefined) {
    const matches = tables.flatMap((table) =>
      sameName(table.name, first) ? columnsNamed(second, table.columns) : [],
    );
    if (matches.length > 0) return fieldsOf(onlyOne(second, matches), parts.slice(2));
  }
  return fieldsOf(onlyOne(first, columnsNamed(first, columns)), parts.slice(1));
}

function inClause(name: NameSyntax, clause: Clause): Expression | undefined {
  const [first, ...fields] = name.parts as [string, ...string[]];
  const using = (lookup: Lookup | undefined): Expression | undefined => {
    const whole = name.text === undefined ? undefined : lookup?.(name.text);
    const isTable = fields.length > 0 && clause.input.tables.some((table) => sameName(table.name, first));
    return whole ?? (isTable ? undefined : fieldsOf(lookup?.(first), fields));
  };
  const variable = clause.variables?.findLast((parameter) => sameName(parameter.name, first));
  let found =
    fieldsOf(variable, fields) ??
    using(clause.before) ??
    inRelation(name, clause.input) ??
    using(clause.after);
  for (let input = clause.input.beneath; !found && input && clause.seesBeneath; input = input.beneath) {
    found = inRelation(name, input);
  }
  return found ?? (clause.outer && inClause(name, { ...clause.outer, before: undefined, after: undefined }));
}

/** The uses of the frame whose column reaches this clause. A frame that is joined to itself has two. */
function inFrame(name: NameSyntax, { analysis, input, seesBeneath }: Clause): Expression | undefined {
  const reaching = new Map<number, Attribute>();
  for (let at: Relation | undefined = input; at; at = seesBeneath ? at.beneath : undefined) {
    for (const column of [at, ...at.tables].flatMap(({ columns }) => columns))
      reaching.set(column.id, column);
  }
  const narrowed = (columns: readonly Attribute[]): Attribute[] =>
    columns.flatMap(({ id }) => reaching.get(id) ?? []);
  const matches = analysis.usesOf(name.frame!).flatMap((use) => {
    const tables = use.tables.map((table) => ({ ...table, columns: narrowed(table.columns) }));
    return inRelation(name, { ...use, columns: narrowed(use.columns), tables }) ?? [];
  });
  if (matches.length <= 1) return matches[0];
  const column = name.parts.join(".");
  throw sqlError(
    "AMBIGUOUS_COLUMN_REFERENCE",
    `The column "${column}" could be of either side, as both come from one DataFrame. ` +
      `Give the sides aliases, as in df.alias("a").join(df.alias("b"), …), and write col("a.${column}").`,
  );
}

export function findName(name: NameSyntax, clause: Clause): Expression | undefined {
  if (name.position !== undefined) return clause.input.columns[name.position];
  return name.frame ? inFrame(name, clause) : inClause(name, clause);
}

export function lookUp(name: NameSyntax, clause: Clause): Expression {
  const found = findName(name, clause);
  if (found) return found;
  const written = name.parts.join(".");
  if (name.frame) {
    throw sqlError(
      "CANNOT_RESOLVE_DATAFRAME_COLUMN",
      `No column "${written}" of that DataFrame reaches this step.`,
    );
  }
  throw sqlError(
    "UNRESOLVED_COLUMN",
    `There is no column "${written}". ${suggest(written, spellings(name, clause.input))}`,
  );
}

function spellings({ parts }: NameSyntax, { columns, tables }: Relation): string[] {
  const qualified = tables.flatMap((table) => table.columns.map(({ name }) => `${table.name}.${name}`));
  return parts.length > 1 && qualified.length > 0 ? qualified : columns.map(({ name }) => name);
}

export interface NamedExpression {
  readonly name: string;
  readonly expression: Expression;
}

export function expandStar(
  { frame, qualifier, except = [] }: ColumnSyntax & { kind: "star" },
  clause: Clause,
): NamedExpression[] {
  if (frame) return frameStar(frame, clause);
  const all = qualifier?.length ? qualifiedStar(qualifier, clause) : clause.input.columns.map(asNamed);
  const unknown = except.find((unwanted) => !all.some(({ name }) => sameName(name, unwanted)));
  if (unknown !== undefined) {
    throw sqlError(
      "UNRESOLVED_COLUMN",
      `There is no column "${unknown}". ${suggest(
        unknown,
        all.map(({ name }) => name),
      )}`,
    );
  }
  return all.filter(({ name }) => !except.some((unwanted) => sameName(name, unwanted)));
}

const asNamed = (column: Attribute): NamedExpression => ({ name: column.name, expression: column });

function frameStar(frame: QuerySyntax, clause: Clause): NamedExpression[] {
  const [use] = clause.analysis.usesOf(frame);
  if (!use) throw sqlError("CANNOT_RESOLVE_DATAFRAME_COLUMN", "That DataFrame does not reach this step.");
  return use.columns.map(({ name }) => ({
    name,
    expression: lookUp({ kind: "name", parts: [name], frame }, clause),
  }));
}

function qualifiedStar(parts: readonly string[], clause: Clause): NamedExpression[] {
  const tables = clause.input.tables.filter(({ name }) => parts.length === 1 && sameName(name, parts[0]!));
  if (tables.length > 0) return tables.flatMap(({ columns }) => columns.map(asNamed));
  const struct = findName({ kind: "name", parts }, clause);
  const shape = struct && shapeOf(struct.type);
  if (shape?.kind === "struct")
    return shape.fields.map(({ name }) => ({ name, expression: fieldsOf(struct, [name])! }));
  const written = parts.join(".");
  const advice = suggest(
    written,
    clause.input.tables.map(({ name }) => name),
  );
  throw sqlError("CANNOT_RESOLVE_STAR_EXPAND", `"${written}" is neither a table nor a struct. ${advice}`);
}
