/** The parts of a query that must be constant: VALUES, and the numbers of LIMIT and OFFSET. */
import type { Field } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import { sqlError } from "../errors";
import { evaluateConstant, isFoldable } from "../expressions/evaluator";
import type { Expression } from "../expressions/expression";
import { implicitCast, strictCommonType } from "../functions/coercion";
import { scanOf } from "../logical-plan";
import { constantSource, ONE_ROW } from "../sources/constant-source";
import type { ColumnSyntax } from "../syntax";
import type { Analysis } from "./clause";
import type { NamedExpression } from "./names";
import { type Relation, relationOf } from "./relation";
import { at, resolveNamed } from "./resolve";

export function oneRow({ newAttribute }: Analysis): Relation {
  return relationOf(scanOf(ONE_ROW, newAttribute));
}

export function resolveConstant(
  syntax: ColumnSyntax,
  title: string,
  condition: string,
  analysis: Analysis,
): Expression {
  const refuse = (): never => {
    throw sqlError(condition, `${title} takes only constants.`, syntax.place);
  };
  const after = title === "VALUES" ? undefined : refuse;
  const [{ expression }] = resolveNamed(
    syntax,
    { analysis, outer: undefined, input: oneRow(analysis), title, misuse: condition, after },
    "",
  ) as [NamedExpression];
  return isFoldable(expression) ? expression : refuse();
}

export function analyzeValues(rows: readonly (readonly ColumnSyntax[])[], analysis: Analysis): Relation {
  const first = rows[0]!;
  const uneven = rows.find((row) => row.length !== first.length);
  if (uneven) {
    throw sqlError(
      "INVALID_INLINE_TABLE",
      `This row of VALUES has ${uneven.length} values, and the first has ${first.length}.`,
      uneven[0]?.place,
    );
  }
  const columns = first.map((syntax, i): { field: Field; cells: (Cell | null)[] } => {
    const values = rows.map((row) => resolveConstant(row[i]!, "VALUES", "INVALID_INLINE_TABLE", analysis));
    const type = strictCommonType([...new Set(values.map((value) => value.type))]);
    if (!type)
      throw sqlError(
        "INVALID_INLINE_TABLE",
        `The values of column ${i + 1} have no type in common.`,
        syntax.place,
      );
    const cells = values.map((value, row) =>
      at(rows[row]![i]!, () => evaluateConstant(implicitCast(value, type)!)),
    );
    return {
      field: {
        name: `col${i + 1}`,
        type,
        nullable: cells.includes(null),
      },
      cells,
    };
  });
  const source = constantSource(
    columns.map(({ field }) => field),
    columns.map(({ cells }) => cells),
    analysis.partitions,
  );
  return relationOf(scanOf(source, analysis.newAttribute));
}

export function rowCountOf(syntax: ColumnSyntax, title: string, analysis: Analysis): number {
  const expression = resolveConstant(syntax, title, "INVALID_LIMIT_LIKE_EXPRESSION", analysis);
  const count = expression.type === "int" ? evaluateConstant(expression) : null;
  if (typeof count === "number" && count >= 0) return count;
  throw sqlError(
    "INVALID_LIMIT_LIKE_EXPRESSION",
    `${title} takes an INT that is not negative.`,
    syntax.place,
  );
}
