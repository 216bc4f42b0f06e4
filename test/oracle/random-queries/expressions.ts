/**
 * Random expressions over `columns`, each a `{ name, type }`. None can overflow or divide by zero, since whether such an
 * error is met rightly depends on the plan.
 */
import { LITERALS, TYPES } from "./tables";

const NUMBERS = ["int", "bigint", "decimal", "double"];

export const ofType = (columns, type) => columns.filter((column) => column.type === type);

function leaf(dice, columns, type) {
  const fitting = ofType(columns, type);
  if (fitting.length > 0 && dice.chance(0.85)) return dice.pick(fitting).name;
  const literal = dice.pick(LITERALS[type]);
  return dice.chance(0.1) ? `nullif(${literal}, ${literal})` : literal;
}

export function expression(dice, columns, type, depth = 2) {
  if (type === "boolean" && dice.chance(0.7)) return predicate(dice, columns, depth);
  if (depth <= 0 || dice.chance(0.45)) return leaf(dice, columns, type);
  const inner = (innerType = type) => expression(dice, columns, innerType, depth - 1);
  const own = {
    int: [
      () => `(${inner()} ${dice.pick("+-")} ${inner()})`,
      () => `(${inner()} % 3)`,
      () => `length(${inner("string")})`,
      () => `CAST(${inner("boolean")} AS INT)`,
    ],
    bigint: [() => `CAST(${inner("int")} AS BIGINT)`],
    decimal: [() => `(${inner()} + ${inner("int")})`],
    string: [() => `(${inner()} || ${inner()})`, () => `CAST(${inner("int")} AS STRING)`],
    date: [() => `(${inner()} + 1)`],
  };
  return dice.oneOf(
    () => `coalesce(${inner()}, ${inner()})`,
    () =>
      `CASE WHEN ${predicate(dice, columns, depth - 1)} THEN ${inner()}${dice.chance(0.6) ? ` ELSE ${inner()}` : ""} END`,
    ...(own[type] ?? []),
  );
}

export function predicate(dice, columns, depth = 2) {
  const inner = () => predicate(dice, columns, depth - 1);
  if (depth > 0 && dice.chance(0.45)) {
    return dice.oneOf(
      () => `(${inner()} AND ${inner()})`,
      () => `(${inner()} OR ${inner()})`,
      () => `(${inner()} OR ${inner()})`,
      () => `(NOT ${inner()})`,
      () => `(${inner()} IS ${dice.pick(["NULL", "NOT TRUE", "NOT FALSE"])})`,
    );
  }
  const { name, type } = dice.pick(columns);
  const operand = (of = type) =>
    depth > 0 ? expression(dice, columns, of, depth - 1) : leaf(dice, columns, of);
  const literal = () => dice.pick(LITERALS[type]);
  const comparable = NUMBERS.includes(type) && dice.chance(0.2) ? dice.pick(NUMBERS) : type;
  const not = dice.pick(["", "NOT "]);
  return dice.oneOf(
    () => `(${name} ${dice.pick(["=", "<>", "<>", "<", ">=", "<=>"])} ${literal()})`,
    () => `(${operand()} ${dice.pick(["=", "<>", "<=", ">=", "<=>"])} ${operand(comparable)})`,
    () => `(${operand()} IS ${not}NULL)`,
    () => `(${name} ${not}IN (${literal()}, ${dice.chance(0.15) ? "NULL" : operand()}))`,
    () => (type === "string" ? `(${name} ${not}LIKE 'a%')` : `(${name} IS NOT NULL)`),
  );
}

/** Gives `{ sql, type }`. */
export function typedExpression(dice, columns) {
  const { type } = dice.chance(0.8) ? dice.pick(columns) : { type: dice.pick(TYPES) };
  return { sql: expression(dice, columns, type), type };
}

/** Gives `{ sql, type }`. Its value does not depend on the order of the rows. */
export function aggregate(dice, columns, { isPlain = false } = {}) {
  const { name, type } = dice.pick(columns);
  const distinct = !isPlain && dice.chance(0.3) ? "DISTINCT " : "";
  const filter = !isPlain && dice.chance(0.15) ? ` FILTER (WHERE ${predicate(dice, columns, 0)})` : "";
  return dice.oneOf(
    () => ({ sql: `CAST(count(*)${filter} AS INT)`, type: "int" }),
    () => ({ sql: `CAST(count(${distinct}${name})${filter} AS INT)`, type: "int" }),
    () => ({
      sql: `CAST(sum(${distinct}${expression(dice, columns, "int", 1)})${filter} AS INT)`,
      type: "int",
    }),
    () => ({ sql: `${dice.pick(["min", "max"])}(${name})${filter}`, type }),
  );
}

/** Compares a column of each side, mostly for equality. */
export function link(dice, left, right, operators = ["=", "=", "=", "=", "<=>", "<", "<>"]) {
  const pairs = left.flatMap((a) => ofType(right, a.type).map((b) => [a.name, b.name]));
  const asText = (columns) => `length(CAST(${dice.pick(columns).name} AS STRING))`;
  return (dice.pick(pairs) ?? [asText(left), asText(right)]).join(` ${dice.pick(operators)} `);
}
