/** Hints, from the comment after SELECT or from `frame.hint()`. */
import { isIntegral } from "../../columnar/types";
import type { Place } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { sqlError } from "../errors";
import type { JoinStrategy } from "../logical-plan";
import { checkedPartitions } from "../settings";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import type { Parser } from "./parser";

export interface Hint {
  /** In upper case. */
  readonly name: string;
  readonly parameters: readonly ColumnSyntax[];
  readonly place?: Place;
}

const STRATEGIES: Readonly<Record<string, JoinStrategy>> = {
  BROADCAST: "broadcast",
  BROADCASTJOIN: "broadcast",
  MAPJOIN: "broadcast",
  MERGE: "merge",
  SHUFFLE_MERGE: "merge",
  MERGEJOIN: "merge",
  SHUFFLE_HASH: "shuffle_hash",
  SHUFFLE_REPLICATE_NL: "shuffle_replicate_nl",
};
const HINT_NAMES = [...Object.keys(STRATEGIES), "COALESCE", "REPARTITION", "REPARTITION_BY_RANGE"];

/** Why a hint cannot be followed, if it cannot. */
export function objectionTo({ name }: Hint): string | undefined {
  return HINT_NAMES.includes(name)
    ? undefined
    : `The hint "${name}" is not supported. ${suggest(name, HINT_NAMES)}`;
}

/** As in Spark, an unknown hint is a warning: no hint changes an answer. */
export function hintComments(parser: Parser): Hint[] {
  const hints: Hint[] = [];
  while (parser.accept("/*+")) {
    do {
      const first = parser.token;
      const name = parser.name("the name of a hint").toUpperCase();
      const parameters = parser.is("(") ? parser.bracketed(() => parser.expression()) : [];
      const hint = { name, parameters, place: parser.placeFrom(first) };
      const objection = objectionTo(hint);
      if (objection) parser.scope.warn(objection, hint.place);
      else hints.push(hint);
    } while (parser.accept(",") || !parser.accept("*/"));
  }
  return hints;
}

/** Such a hint belongs on the FROM clause, and the others on the result. */
export function namesTables({ name, parameters }: Hint): boolean {
  return name in STRATEGIES && parameters.length > 0;
}

export function withHint(query: QuerySyntax, { name, parameters, place }: Hint): QuerySyntax {
  const children = [query] as const;
  const invalid = (takes: string): Error =>
    sqlError("INVALID_HINT_PARAMETER", `The hint ${name} takes ${takes}.`, place);
  const nameOf = (node: ColumnSyntax): string | undefined => {
    if (node.kind === "name") return node.parts.at(-1);
    return node.kind === "literal" && typeof node.value === "string" ? node.value : undefined;
  };

  const strategy = STRATEGIES[name];
  if (strategy) {
    const tables = parameters.map(nameOf);
    if (!tables.every((table) => table !== undefined)) throw invalid("the names of tables");
    return { kind: "hint", strategy, tables: tables.length > 0 ? tables : undefined, children, place };
  }

  const [head] = parameters;
  const partitions = head?.kind === "literal" && isIntegral(head.type) ? Number(head.value) : undefined;
  const by = parameters.slice(partitions === undefined ? 0 : 1);
  if (partitions !== undefined && partitions < 1) throw invalid("at least 1 partition");
  if (name === "COALESCE") {
    if (partitions === undefined || by.length > 0) throw invalid("a number of partitions");
    return { kind: "coalesce", partitions, children, place };
  }
  const byRange = name === "REPARTITION_BY_RANGE";
  if (by.some(({ kind }) => kind === "literal") || (byRange && by.length === 0))
    throw invalid("a number of partitions and then columns");
  return {
    kind: "repartition",
    partitions: partitions && checkedPartitions(partitions, place),
    by,
    byRange,
    children,
    place,
  };
}
