/** The conditions that a format can test against its statistics. */
import { digitsAroundPoint } from "../../columnar/decimal";
import { formatterOf } from "../../columnar/text";
import { type DataType, isIntegral, type Schema } from "../../columnar/types";
import type { Cell } from "../../columnar/vector";
import type { Predicate } from "../../formats/table";
import type { Attribute, Expression } from "../expressions/expression";

type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

const MIRRORED = { "=": "=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;
const NEGATED = { "=": "!=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
const isComparison = (name: string): name is keyof typeof MIRRORED => Object.hasOwn(MIRRORED, name);

/** A longer chain of ANDs and ORs is left to the Filter, so that no recursion here or in a format runs deep. */
const MOST_LEVELS = 100;

/**
 * A predicate that holds wherever the condition is true, if there is one. It may hold for further rows.
 * `placeOf` gives a column's place in the schema, or undefined if the format knows nothing of it.
 */
export function predicateOf(
  condition: Expression,
  placeOf: (column: Attribute) => number | undefined,
): Predicate | undefined {
  /** Sees through a cast that keeps numbers and their order. */
  const operand = (side: Expression): { column: number; type: DataType } | undefined => {
    const inner = side.kind === "call" && side.name === "cast" ? side.children[0]! : side;
    if (inner.kind !== "attribute" || (inner !== side && !holdsAll(side.type, inner.type))) return undefined;
    const column = placeOf(inner);
    return column === undefined ? undefined : { column, type: inner.type };
  };
  const compare = (kind: Comparison, side: Expression, other: Expression): Predicate | undefined => {
    const found = operand(side);
    const cell = found && cellOf(other, found.type);
    return found && cell !== undefined ? { kind, column: found.column, cell } : undefined;
  };
  const convert = (node: Expression, isNegated: boolean, level: number): Predicate | undefined => {
    if (node.kind === "attribute" && operand(node))
      return { kind: "=", column: placeOf(node)!, cell: isNegated ? 0 : 1 };
    if (node.kind !== "call" || node.children.length === 0 || level > MOST_LEVELS) return undefined;
    const { name } = node;
    const [first, ...rest] = node.children as [Expression, ...Expression[]];
    if (name === "not") return convert(first, !isNegated, level + 1);
    if (name === "and" || name === "or") {
      const operands = node.children.map((child) => convert(child, isNegated, level + 1));
      return joined((name === "and") !== isNegated ? "and" : "or", operands);
    }
    if (isComparison(name)) {
      const kind = (plain: keyof typeof NEGATED): Comparison => (isNegated ? NEGATED[plain] : plain);
      return compare(kind(name), first, rest[0]!) ?? compare(kind(MIRRORED[name]), rest[0]!, first);
    }
    const found = operand(first);
    if (!found) return undefined;
    const { column, type } = found;
    if (name === "isnull" || name === "isnotnull")
      return { kind: (name === "isnull") !== isNegated ? "isNull" : "isNotNull", column };
    if (isNegated) return undefined;
    if (name === "<=>") return compare("=", first, rest[0]!);
    if (name === "between")
      return joined("and", [compare(">=", first, rest[0]!), compare("<=", first, rest[1]!)]);
    const cells = rest.map((item) => cellOf(item, type));
    if (!cells.every((cell) => cell !== undefined)) return undefined;
    if (name === "in") return { kind: "in", column, cells };
    if (type !== "string" || cells.length !== 1) return undefined;
    const text = cells[0] as string;
    const cell = name === "startswith" ? text : name === "like" ? /^[^%_\\]*/.exec(text)![0] : "";
    return cell === "" ? undefined : { kind: "startsWith", column, cell };
  };
  return convert(condition, false, 0);
}

/** Leaving an operand out of an AND lets more rows through, which is safe. Out of an OR it is not. */
function joined(kind: "and" | "or", candidates: readonly (Predicate | undefined)[]): Predicate | undefined {
  const operands = candidates.filter((operand) => operand !== undefined);
  if (kind === "or" && operands.length < candidates.length) return undefined;
  return operands.length > 1 ? { kind, operands } : operands[0];
}

const INTEGER_BITS: Partial<Record<DataType, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

function holdsAll(wide: DataType, narrow: DataType): boolean {
  const [outer, inner] = [digitsAroundPoint(wide), digitsAroundPoint(narrow)];
  if (!outer || !inner || (isIntegral(wide) && !isIntegral(narrow))) return false;
  return outer.whole >= inner.whole && outer.scale >= inner.scale;
}

/** A literal as a cell of the column's type, if that type has the very same value. */
function cellOf(literal: Expression, type: DataType): Cell | undefined {
  if (literal.kind !== "literal" || literal.value === null || Array.isArray(literal.value)) return undefined;
  if (literal.type === type) return literal.value;
  if (!holdsAll(literal.type, type)) return undefined;
  const unit = 10n ** BigInt(digitsAroundPoint(literal.type)!.scale - digitsAroundPoint(type)!.scale);
  const digits = BigInt(literal.value as number | bigint);
  const value = digits / unit;
  if (value * unit !== digits || BigInt.asIntN(INTEGER_BITS[type] ?? 128, value) !== value) return undefined;
  return isIntegral(type) && type !== "bigint" ? Number(value) : value;
}

const NAMES = {
  and: "And",
  or: "Or",
  isNull: "IsNull",
  isNotNull: "IsNotNull",
  in: "In",
  startsWith: "StringStartsWith",
  "=": "EqualTo",
  "<": "LessThan",
  "<=": "LessThanOrEqual",
  ">": "GreaterThan",
  ">=": "GreaterThanOrEqual",
};

/** As under `PushedFilters` in Spark's plans. */
export function printPredicate(predicate: Predicate, schema: Schema): string {
  if (predicate.kind === "!=") return `Not(${printPredicate({ ...predicate, kind: "=" }, schema)})`;
  const head = NAMES[predicate.kind];
  if ("operands" in predicate)
    return `${head}(${predicate.operands.map((operand) => printPredicate(operand, schema)).join()})`;
  const { name, type } = schema[predicate.column]!;
  const format = formatterOf(type);
  if ("cells" in predicate) return `${head}(${name}, [${predicate.cells.map(format).join()}])`;
  return "cell" in predicate ? `${head}(${name},${format(predicate.cell)})` : `${head}(${name})`;
}
