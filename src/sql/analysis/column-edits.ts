/** The steps that add, rename or drop some columns and keep the rest. */
import { sqlError } from "../errors";
import { type Attribute, define, idsOf, literal, passThrough } from "../expressions/expression";
import { project } from "../logical-plan";
import type { ColumnSyntax } from "../syntax";
import type { Scope } from "./clause";
import { columnsNamed, findName, sameName } from "./names";
import { derived, type Relation } from "./relation";
import { analyzeSelect } from "./select";

/** A new column takes the place of any of the same name, or else comes last. */
export function withColumns(added: readonly ColumnSyntax[], input: Relation, scope: Scope): Relation {
  const byName = new Map(
    added.map((column) => [column.kind === "alias" ? column.name.toLowerCase() : "", column]),
  );
  if (byName.size < added.length)
    throw sqlError("COLUMN_ALREADY_EXISTS", "Two of the new columns have one name.");
  const columns = input.columns.map((old) => byName.get(old.name.toLowerCase()) ?? old);
  return analyzeSelect(
    { columns: [...columns, ...added.filter((column) => !columns.includes(column))] },
    input,
    scope,
  );
}

export function dropColumns(unwanted: readonly ColumnSyntax[], input: Relation, scope: Scope): Relation {
  const ids = idsOf(
    unwanted.flatMap((column): readonly Attribute[] => {
      if (column.kind !== "name") return [];
      const bare = column.frame ? [] : columnsNamed(column.text ?? column.parts.join("."), input.columns);
      const found = bare.length > 0 ? undefined : findName(column, { ...scope, input, title: "drop" });
      return found?.kind === "attribute" ? [found] : bare;
    }),
  );
  return analyzeSelect({ columns: input.columns.filter(({ id }) => !ids.has(id)) }, input, scope);
}

export function renameSome(
  renames: readonly (readonly [string, string])[],
  input: Relation,
  scope: Scope,
): Relation {
  const names = input.columns.map(({ name }) =>
    renames.reduce((now, [from, to]) => (sameName(now, from) ? to : now), name),
  );
  return { ...renameAll(names, input, scope), beneath: input };
}

export function renameAll(
  names: readonly string[],
  input: Relation,
  { analysis: { newAttribute } }: Scope,
): Relation {
  const { plan, columns } = input;
  // No records give no columns, and a filter that happens to keep nothing should not make a query fail.
  if (columns.length === 0)
    return derived(
      input,
      project(
        plan,
        names.map((name) => define(name, literal(null, "string"), newAttribute)),
      ),
    );
  if (names.length !== columns.length) {
    throw sqlError(
      "ASSIGNMENT_ARITY_MISMATCH",
      `There must be a name for each of the ${columns.length} columns, and there are ${names.length}.`,
    );
  }
  return derived(
    input,
    project(
      plan,
      columns.map((column, i) =>
        column.name === names[i] ? passThrough(column) : define(names[i]!, column, newAttribute),
      ),
    ),
  );
}
