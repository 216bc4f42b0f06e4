import { sqlError, unsupported } from "../errors";
import { type Attribute, type Expression, idsOf, referencesOf } from "../expressions/expression";
import { fingerprint } from "../expressions/fingerprint";
import { isDeterministic } from "../functions/scalar";
import type { BlockSyntax, ColumnSyntax } from "../syntax";
import type { Clause, Lookup } from "./clause";
import { atPosition } from "./columns";
import { type Generator, isGenerator, resolveGenerator } from "./generators";
import { columnsNamed, type NamedExpression, sameName } from "./names";
import { resolve, resolveNamed } from "./resolve";

interface Item extends NamedExpression {
  readonly isAliased: boolean;
}

/** The resolved columns of a SELECT, and what its other clauses may say of them. */
export class SelectList {
  readonly items: Item[] = [];
  readonly generators: Generator[] = [];

  /** A column can use the aliases to its left. */
  constructor(
    columns: readonly (ColumnSyntax | Attribute)[],
    private readonly clause: Clause,
  ) {
    const own: Clause = { ...clause, after: this.lateralAlias };
    const add = (column: Attribute): number =>
      this.items.push({ name: column.name, expression: column, isAliased: false });
    for (const column of columns) {
      if (column.kind === "attribute") add(column);
      else if (isGenerator(column))
        this.generators[this.generators.push(resolveGenerator(column, own)) - 1]!.generated.forEach(add);
      else {
        const isAliased = column.kind === "alias";
        for (const named of resolveNamed(column, own)) this.items.push({ ...named, isAliased });
      }
    }
  }

  /** By id, the alias of each column that is a bare attribute. */
  get aliases(): Map<number, string> {
    return new Map(
      this.items.flatMap(({ name, expression, isAliased }) =>
        isAliased && expression.kind === "attribute" ? [[expression.id, name]] : [],
      ),
    );
  }

  /** A column of an outer query must get an id of its own when it is selected. */
  isLocal(expression: Expression): boolean {
    for (let outer = this.clause.outer; outer; outer = outer.outer) {
      const theirs = idsOf([outer.input, ...outer.input.tables].flatMap(({ columns }) => columns));
      if (expression.kind === "attribute" && theirs.has(expression.id)) return false;
    }
    return true;
  }

  readonly lookUp = (name: string, ambiguity = "AMBIGUOUS_REFERENCE"): Expression | undefined => {
    const matches = this.items
      .filter((item) => sameName(item.name, name))
      .map(({ expression }) => expression);
    if (new Set(matches.map(fingerprint)).size <= 1) return matches[0];
    throw sqlError(ambiguity, `Several of the selected columns are named "${name}".`);
  };

  private readonly lateralAlias: Lookup = (name) => {
    const isAlias = this.items.some((item) => item.isAliased && sameName(item.name, name));
    const found = isAlias ? this.lookUp(name, "AMBIGUOUS_LATERAL_COLUMN_ALIAS") : undefined;
    if (found && !isDeterministic(found))
      throw unsupported(`Using the random column "${name}" in the SELECT that makes it`);
    return found;
  };

  groupingKeys(
    groupBy: NonNullable<BlockSyntax["groupBy"]>,
    aggregates: readonly Attribute[],
    windows: readonly Attribute[],
  ): Expression[] {
    const computedLater = idsOf([
      ...aggregates,
      ...windows,
      ...this.generators.flatMap(({ generated }) => generated),
    ]);
    const isLater = (key: Expression): boolean => referencesOf([key]).some(({ id }) => computedLater.has(id));
    if (groupBy === "all")
      return this.items.map(({ expression }) => expression).filter((key) => !isLater(key));
    const clause: Clause = {
      ...this.clause,
      ...{
        title: "GROUP BY",
        misuse: "GROUP_BY_AGGREGATE",
        after: this.lookUp,
        aggregate: undefined,
        window: undefined,
      },
    };
    return groupBy.map((syntax) => {
      const isOrdinal = syntax.kind === "ordinal";
      const key = isOrdinal
        ? atPosition(this.items, syntax, "GROUP_BY_POS_OUT_OF_RANGE").expression
        : resolve(syntax, clause);
      if (!isLater(key)) return key;
      const cause =
        "A column that holds an aggregate, a window function or a generator cannot be a grouping key.";
      throw sqlError(isOrdinal ? "GROUP_BY_POS_AGGREGATE" : "GROUP_BY_AGGREGATE", cause, syntax.place);
    });
  }

  /** In HAVING a grouping key hides an alias, and an alias hides any other column of the input. */
  havingClause(groupBy: readonly Expression[]): Clause {
    const keys = groupBy.filter((key) => key.kind === "attribute");
    const before: Lookup = (name) => (columnsNamed(name, keys).length > 0 ? undefined : this.lookUp(name));
    return { ...this.clause, title: "HAVING", before, after: this.lookUp, window: undefined };
  }
}
