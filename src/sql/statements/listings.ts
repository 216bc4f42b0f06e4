/** The small tables that DESCRIBE, SHOW, SET and EXPLAIN give. */
import { AGGREGATE_NAMES } from "../functions/aggregate";
import { GENERATOR_NAMES } from "../functions/generator";
import { SCALAR_NAMES } from "../functions/scalar";
import { WINDOW_NAMES } from "../functions/window";
import type { Statement } from "../parser";
import { parseSchema } from "../parser/types";
import type { QuerySyntax } from "../syntax";
import type { Namespace } from "./namespace";

/** What a command gives that has nothing to show. */
export const NO_RESULT: QuerySyntax = { kind: "rows", rows: [], schema: [], children: [] };

export function listing(columns: string, rows: readonly (readonly unknown[])[]): QuerySyntax {
  return { kind: "rows", rows, schema: parseSchema(columns), children: [] };
}

export function functionNames(namespace: Namespace): string[] {
  const names = [
    ...SCALAR_NAMES,
    ...AGGREGATE_NAMES,
    ...WINDOW_NAMES,
    ...GENERATOR_NAMES,
    ...namespace.udfs.keys(),
  ];
  return [...new Set(names)].sort();
}

export function show(
  { what, pattern = "*" }: Statement & { kind: "show" },
  namespace: Namespace,
): QuerySyntax {
  const matching = (names: readonly string[]): string[] => names.filter((name) => matches(name, pattern));
  if (what === "functions" || what === "userFunctions") {
    const names = what === "functions" ? functionNames(namespace) : [...namespace.udfs.keys()].sort();
    return listing(
      "function STRING",
      matching(names).map((name) => [name]),
    );
  }
  return listing(
    `namespace STRING, ${what === "tables" ? "tableName" : "viewName"} STRING, isTemporary BOOLEAN`,
    matching(namespace.viewNames).map((name) => ["", name, true]),
  );
}

/** `*` stands for any text, and `|` separates alternatives. */
function matches(name: string, pattern: string): boolean {
  return pattern.split("|").some((alternative) => {
    const pieces = alternative.trim().split(/\*+/);
    return new RegExp(`^${pieces.map((piece) => piece.replace(/\W/g, "\\$&")).join(".*")}$`, "i").test(name);
  });
}
