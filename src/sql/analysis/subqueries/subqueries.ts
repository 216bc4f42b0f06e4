/** Subqueries in expressions become joins, all but a scalar one or an EXISTS that reads nothing of the query around it. */
import { shapeOf } from "../../../columnar/types";
import { sqlError } from "../../errors";
import {
  type Attribute,
  conjunction,
  conjunctsOf,
  define,
  type Expression,
  idsOf,
  literal,
  referencesOf,
} from "../../expressions/expression";
import { columnName } from "../../expressions/print";
import { scalarCall } from "../../functions/scalar";
import { subscript } from "../../functions/subscript";
import { filter, type LogicalPlan, project } from "../../logical-plan";
import { fold, nodesOf } from "../../tree";
import type { Analysis, Clause, SubqueryNode } from "../clause";
import { exactPlan } from "../relation";
import { freeColumnsOf } from "./correlation";
import { joinCorrelated, joinScalar } from "./joining";

interface Pending {
  readonly test: SubqueryNode["test"];
  readonly plan: LogicalPlan;
  /** What stands for it in the expression. */
  readonly result: Attribute;
  /** For IN: that each value equals its column. */
  readonly equalities: readonly Expression[];
}

/** Collects the subqueries of one clause, and joins each to the plan where its result is first needed. */
export class Subqueries {
  private readonly pending = new Map<number, Pending>();

  constructor(private readonly analysis: Analysis) {}

  readonly add = (
    { test, query }: SubqueryNode,
    values: readonly Expression[],
    clause: Clause,
  ): Expression => {
    const { analysis } = this;
    const relation = analysis.analyze(query, clause);
    const { columns } = relation;
    const plan = exactPlan(relation);
    const free = freeColumnsOf(plan);
    const outerNames = free.map(({ name }) => name).join(", ");
    if (test === "scalar" && columns.length !== 1) {
      throw sqlError(
        "INVALID_SUBQUERY_EXPRESSION",
        `A subquery that stands for a value must have one column, and this has ${columns.length}.`,
      );
    }
    const equalities = test === "in" ? equalitiesOf(values, columns) : [];
    const result = analysis.newAttribute(
      test === "scalar"
        ? { name: `scalarsubquery(${outerNames})`, type: columns[0]!.type, nullable: true }
        : {
            name:
              test === "in" ? `(${rowName(values)} IN (listquery(${outerNames})))` : `exists(${outerNames})`,
            type: "boolean",
            nullable: equalities.some(({ nullable }) => nullable),
          },
    );
    if (test === "scalar" && free.length === 0) {
      analysis.subqueries.set(result.id, plan);
      return { kind: "subquery", id: result.id, type: result.type, nullable: true, children: [] };
    }
    if (test === "exists" && free.length === 0) {
      const one = project(plan, [define("col", literal(1, "int"), analysis.newAttribute)]);
      analysis.subqueries.set(result.id, { kind: "limit", count: 1, offset: 0, children: [one] });
      const found: Expression = {
        kind: "subquery",
        id: result.id,
        type: "int",
        nullable: true,
        children: [],
      };
      return { ...scalarCall("isnotnull", [found]), title: result.name };
    }
    this.pending.set(result.id, { test, plan, result, equalities });
    return result;
  };

  has({ id }: Attribute): boolean {
    return this.pending.has(id);
  }

  /** The columns that the expressions read, also from inside their subqueries. */
  readBy(expressions: readonly Expression[]): Attribute[] {
    return referencesOf(expressions).flatMap((column) => {
      const subquery = this.pending.get(column.id);
      return subquery ? this.readBy([...subquery.equalities, ...freeColumnsOf(subquery.plan)]) : column;
    });
  }

  /** The input, with a column for each subquery of the expressions. */
  attach(input: LogicalPlan, expressions: readonly Expression[]): LogicalPlan {
    const { newAttribute } = this.analysis;
    const nodes = this.pending.size === 0 ? [] : expressions.flatMap((expression) => nodesOf(expression));
    const negated = idsOf(this.pending.size === 0 ? [] : expressions.flatMap((root) => negatedIn(root)));
    return nodes.reduce((plan, node) => {
      const subquery = this.take(node);
      if (!subquery) return plan;
      const { test, result, equalities } = subquery;
      const outer = this.attach(plan, equalities);
      if (test === "scalar") return joinScalar(outer, subquery.plan, result, newAttribute);
      const conditions = negated.has(result.id) ? equalities.map(orUnknown) : equalities;
      return joinCorrelated(
        outer,
        subquery.plan,
        { type: "existence", exists: result },
        conditions,
        newAttribute,
      );
    }, input);
  }

  /** A part of the condition that is just EXISTS or IN is a semi join, and its negation an anti join. */
  filter(input: LogicalPlan, condition: Expression): LogicalPlan {
    const conditions = this.pending.size === 0 ? [condition] : conjunctsOf(condition);
    const isPlain = (part: Expression): boolean =>
      !referencesOf([part]).some(({ id }) => this.pending.has(id));
    const plain = conditions.filter(isPlain);
    return conditions
      .filter((part) => !isPlain(part))
      .reduce(
        (plan, part) => {
          const tested = isNot(part) ? part.children[0]! : part;
          const isJoin = isColumn(tested) && this.pending.get(tested.id)?.test !== "scalar";
          const subquery = isJoin ? this.take(tested) : undefined;
          if (!subquery) return filter(this.attach(plan, [part]), part);
          const { equalities } = subquery;
          const [type, conditions] =
            tested === part
              ? (["semi", equalities] as const)
              : (["anti", equalities.map(orUnknown)] as const);
          return joinCorrelated(
            this.attach(plan, equalities),
            subquery.plan,
            { type },
            conditions,
            this.analysis.newAttribute,
          );
        },
        plain.length > 0 ? filter(input, conjunction(plain)) : input,
      );
  }

  private take(node: Expression): Pending | undefined {
    const subquery = isColumn(node) ? this.pending.get(node.id) : undefined;
    if (subquery) this.pending.delete(subquery.result.id);
    return subquery;
  }
}

const isColumn = (node: Expression): node is Attribute => node.kind === "attribute";
const isNot = (node: Expression): boolean => node.kind === "call" && node.name === "not";

/** The columns under an odd number of NOTs. There an unknown IN must count as true, for the whole not to hold. */
function negatedIn(root: Expression): Attribute[] {
  return fold<Expression, [plain: Attribute[], negated: Attribute[]]>(root, (node, parts) => {
    const [plain, negated] = [parts.flatMap((part) => part[0]), parts.flatMap((part) => part[1])];
    if (isColumn(node)) return [[node], []];
    if (isNot(node)) return [negated, plain];
    return node.kind === "call" && ["and", "or"].includes(node.name) ? [plain, negated] : [[], negated];
  })[1];
}

function rowName(values: readonly Expression[]): string {
  const names = values.map(columnName);
  return names.length === 1
    ? names[0]!
    : `named_struct(${names.map((name) => `'${name}', ${name}`).join(", ")})`;
}

/** NOT IN holds only if no row is equal and none might be. */
function orUnknown(equality: Expression): Expression {
  return equality.nullable ? scalarCall("or", [equality, scalarCall("isnull", [equality])]) : equality;
}

function equalitiesOf(values: readonly Expression[], columns: readonly Attribute[]): Expression[] {
  const shape = shapeOf(values[0]!.type);
  const isRow = values.length === 1 && columns.length > 1 && shape.kind === "struct";
  const sought = isRow
    ? shape.fields.map(({ name }) => subscript(values[0]!, literal(name, "string")))
    : values;
  if (sought.length !== columns.length) {
    throw sqlError(
      "DATATYPE_MISMATCH",
      `IN has ${sought.length} values on its left, and a subquery of ${columns.length} columns on its right.`,
    );
  }
  return sought.map((value, i) => scalarCall("=", [value, columns[i]!]));
}
