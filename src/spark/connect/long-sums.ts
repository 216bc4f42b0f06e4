/** A distance over hundreds of features nests deeper than a server accepts, so it is sent as a fold over an array. */
import type { ColumnSyntax } from "../../sql/syntax";
import { call, literal } from "./literals";
import type { Message } from "./wire/messages";

/** Each term is two levels of a message, of which a server takes 1,024 by default, the rest of the plan included. */
const MOST_NESTED_TERMS = 300;

/** The terms of `a + b + c + …`, if they are too many. */
export function longSum(sum: ColumnSyntax): ColumnSyntax[] | undefined {
  const terms: ColumnSyntax[] = [];
  let rest = sum;
  for (; rest.kind === "call" && rest.name === "+" && !rest.written; rest = rest.children[0]!)
    terms.push(rest.children[1]!);
  return terms.length < MOST_NESTED_TERMS ? undefined : [rest, ...terms.reverse()];
}

/** It adds from left to right, so a floating sum keeps its last digit, and ties between distances stay ties. */
export function foldedSum(terms: readonly Message[]): Message {
  const variable = (name: string): Message => ({ variable: { parts: [name] } });
  const lambda = (names: readonly string[], body: Message): Message => ({
    lambda: { body, parameters: names.map((name) => ({ parts: [name] })) },
  });
  const first = (input: Message): Message => ({ subscript: { input, key: literal("int", 0) } });
  const others = call("slice", variable("terms"), literal("int", 2), literal("int", terms.length));
  const add = lambda(["sum", "term"], call("+", variable("sum"), variable("term")));
  const total = lambda(["terms"], call("aggregate", others, first(variable("terms")), add));
  // The outer lambda only names the array, so that it is computed once.
  return first(call("transform", call("array", { call: { name: "array", inputs: terms } }), total));
}
