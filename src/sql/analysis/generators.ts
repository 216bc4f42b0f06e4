import { sqlError } from "../errors";
import type { Attribute } from "../expressions/expression";
import { GENERATOR_NAMES, generatorCall } from "../functions/generator";
import { type Generation, type LogicalPlan, outputOf } from "../logical-plan";
import type { ColumnSyntax } from "../syntax";
import type { Clause } from "./clause";
import { at, resolve, resolveArguments } from "./resolve";

export type Generator = Omit<Generation, "kept">;

const unaliased = (syntax: ColumnSyntax): ColumnSyntax =>
  syntax.kind === "alias" || syntax.kind === "aliases" ? syntax.children[0]! : syntax;

export function isGenerator(column: ColumnSyntax): boolean {
  const call = unaliased(column);
  return call.kind === "call" && GENERATOR_NAMES.includes(call.name);
}

/** `names` replace those of the generator's columns; an alias on `column` does too. */
export function resolveGenerator(column: ColumnSyntax, clause: Clause, names?: readonly string[]): Generator {
  return at(column, () => {
    const node = unaliased(column);
    if (node.kind !== "call" || !isGenerator(node)) {
      resolve(node, clause);
      throw sqlError("UNSUPPORTED_GENERATOR", "This must be a function that makes rows, such as explode.");
    }
    const { outer, fields, ...generator } = generatorCall(node.name, resolveArguments(node, clause));
    const given =
      column.kind === "alias" ? [column.name] : column.kind === "aliases" ? column.names : (names ?? []);
    if (given.length > 0 && given.length !== fields.length) {
      throw sqlError(
        "UDTF_ALIAS_NUMBER_MISMATCH",
        `${node.name} makes ${fields.length} columns here, and was given names for ${given.length}.`,
      );
    }
    const generated = fields.map((field, i): Attribute =>
      clause.analysis.newAttribute({ ...field, name: given[i] ?? field.name }),
    );
    return { generator, outer, generated };
  });
}

export function generate(input: LogicalPlan, generator: Generator): LogicalPlan {
  return { kind: "generate", ...generator, kept: outputOf(input), children: [input] };
}
