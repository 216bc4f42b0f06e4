import type { JoinSyntax, QuerySyntax } from "../syntax";
import { aliased, nameList } from "./aliases";
import type { Parser } from "./parser";
import { startsOperand } from "./primaries";
import { lateralView, pivot, sampled, unpivot } from "./table-operators";
import { inlineTable, isGenerator, namedTable, tableFunction } from "./tables";

/** Spark's name. It hides the tables inside the subquery, and the columns that it leaves out. */
const UNNAMED_SUBQUERY = "__auto_generated_subquery_name";

/** What follows FROM. As in Spark, a comma binds as tightly as JOIN: `a, b JOIN c` joins `c` to both. */
export function fromClause(parser: Parser): QuerySyntax {
  let table = extended(parser, tableFactor(parser));
  for (;;) {
    if (parser.is("LATERAL", "VIEW")) table = lateralView(parser, table);
    else if (parser.is(",")) table = join(parser, table);
    else return table;
    table = extended(parser, table);
  }
}

function extended(parser: Parser, start: QuerySyntax): QuerySyntax {
  for (let table = start; ;) {
    if (parser.is("PIVOT")) table = pivot(parser, table);
    else if (parser.is("UNPIVOT")) table = unpivot(parser, table);
    else if (JOIN_OPENERS.includes(parser.token.key)) table = join(parser, table);
    else return table;
  }
}

const JOIN_OPENERS = ["JOIN", "NATURAL", "INNER", "CROSS", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI"];

function joinType(parser: Parser): JoinSyntax["type"] {
  let key = parser.acceptOne("INNER", "CROSS", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI") ?? "INNER";
  if (key === "LEFT") key = parser.acceptOne("SEMI", "ANTI") ?? key;
  if (key === "LEFT" || key === "RIGHT" || key === "FULL") parser.accept("OUTER");
  parser.expect("JOIN");
  return key.toLowerCase() as Lowercase<typeof key>;
}

function join(parser: Parser, left: QuerySyntax): QuerySyntax {
  const first = parser.token;
  const isComma = parser.accept(",");
  const isNatural = !isComma && parser.accept("NATURAL");
  const type = isComma ? "inner" : joinType(parser);
  const place = parser.placeFrom(first);
  const lateral = parser.accept("LATERAL");
  const incompatible = (kind: string, other: string): Error =>
    parser.errorAt("INCOMPATIBLE_JOIN_TYPES", `A ${kind} join cannot be ${other.toUpperCase()}.`, first);
  if (isNatural && (lateral || ["cross", "semi", "anti"].includes(type)))
    throw incompatible("NATURAL", lateral ? "lateral" : type);
  if (lateral && !["inner", "cross", "left"].includes(type))
    throw parser.errorAt("INVALID_LATERAL_JOIN_TYPE", "A LATERAL join is INNER, CROSS or LEFT.", first);

  if (lateral && !isNatural && isGenerator(parser)) {
    const generated = tableFunction(parser, left) as QuerySyntax & { kind: "lateralView" };
    const condition = !isComma && parser.accept("ON") ? parser.expression() : undefined;
    const isAlwaysTrue =
      !condition || (condition.kind === "literal" && condition.type === "boolean" && condition.value === 1);
    if (isAlwaysTrue) return { ...generated, outer: type === "left" };
    if (type !== "left") return { kind: "filter", condition, children: [generated], place };
    throw parser.unsupported("LEFT JOIN LATERAL of a generator with a condition other than ON true", first);
  }

  const common = { kind: "join", type, lateral, children: [left, tableFactor(parser)], place } as const;
  if (isNatural) return { ...common, using: "natural" };
  if (!isComma && parser.accept("ON")) return { ...common, condition: parser.expression() };
  if (isComma || !parser.accept("USING")) return common;
  if (lateral)
    throw parser.errorAt(
      "UNSUPPORTED_FEATURE.LATERAL_JOIN_USING",
      "A LATERAL join cannot have USING.",
      first,
    );
  return { ...common, using: nameList(parser) };
}

function tableFactor(parser: Parser): QuerySyntax {
  if (parser.is("LATERAL") && parser.peek(1).key !== "VIEW") parser.next();
  if (parser.isSubquery()) return aliased(parser, sampled(parser, parser.subquery()), UNNAMED_SUBQUERY);
  if (parser.accept("(")) {
    const table = parser.nested(() => extended(parser, tableFactor(parser)));
    parser.expect(")");
    return aliased(parser, sampled(parser, table));
  }
  if (parser.is("VALUES") && startsOperand(parser, 1)) return inlineTable(parser);
  if (parser.isName() && parser.peek(1).key === "(") return tableFunction(parser);
  const table = namedTable(parser);
  if (["VERSION", "TIMESTAMP"].some((key) => parser.is(key, "AS", "OF")))
    throw parser.unsupported("Time travel, with AS OF,", parser.token);
  return aliased(parser, sampled(parser, table));
}
