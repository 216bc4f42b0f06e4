import { suggest } from "../../runs/suggestion";
import type { BoundSyntax, ColumnSyntax, WindowSyntax } from "../syntax";
import type { Token } from "./lexer";
import { asOrdinal, LEVELS } from "./nodes";
import type { Parser } from "./parser";

export function sortItem(parser: Parser, { hasOrdinals = false } = {}): ColumnSyntax {
  const first = parser.token;
  const key = parser.expression();
  const descending = parser.acceptOne("ASC", "DESC") === "DESC";
  const nullsFirst = parser.accept("NULLS") ? parser.expectOne("FIRST", "LAST") === "FIRST" : undefined;
  const children = [hasOrdinals ? asOrdinal(key) : key];
  return { kind: "order", descending, nullsFirst, children, place: parser.placeFrom(first) };
}

/** What follows OVER. */
export function over(parser: Parser, call: ColumnSyntax, first: Token): ColumnSyntax {
  const window = windowOrName(parser);
  const common = { kind: "over", children: [call], place: parser.placeFrom(first) } as const;
  if ("partitionBy" in window) return { ...common, ...window };
  const node = { ...common, partitionBy: [], orderBy: [] };
  parser.windowReferences.push({ token: window, node });
  return node;
}

export type NamedWindows = Map<string, WindowSyntax | Token>;

/** Adds the definitions of a WINDOW clause, if one comes next. */
export function windowClause(parser: Parser, windows: NamedWindows): void {
  if (!parser.accept("WINDOW")) return;
  parser.list(() => {
    const first = parser.token;
    const name = parser.name("the name of a window").toLowerCase();
    if (windows.has(name))
      throw parser.error(
        "INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION",
        `The window "${name}" is defined twice.`,
        first,
      );
    parser.expect("AS");
    windows.set(name, windowOrName(parser));
  });
}

/** Fills in each `OVER name` that has been read since the last call. */
export function resolveWindows(parser: Parser, windows: NamedWindows): void {
  for (const { token, node } of parser.windowReferences.splice(0)) {
    const named = windows.get(token.text.toLowerCase());
    const window = named && "key" in named ? windows.get(named.text.toLowerCase()) : named;
    if (window && "partitionBy" in window) Object.assign(node, window);
    else {
      const cause = `No WINDOW clause defines "${token.text}". ${suggest(token.text, [...windows.keys()])}`;
      parser.postpone(parser.errorAt("MISSING_WINDOW_SPECIFICATION", cause, token));
    }
  }
}

function windowOrName(parser: Parser): WindowSyntax | Token {
  if (parser.isName()) return parser.next();
  parser.expect("(");
  const window = parser.isName() && parser.peek(1).key === ")" ? parser.next() : windowSpec(parser);
  if (!parser.accept(")")) parser.fail("PARTITION BY, ORDER BY, a frame or ')', in this order");
  return window;
}

function windowSpec(parser: Parser): WindowSyntax {
  const by = (keys: string[], item: () => ColumnSyntax): ColumnSyntax[] => {
    if (!parser.acceptOne(...keys)) return [];
    parser.expect("BY");
    return parser.list(item);
  };
  const partitionBy = by(["PARTITION", "DISTRIBUTE", "CLUSTER"], () => parser.expression());
  const orderBy = by(["ORDER", "SORT"], () => sortItem(parser));
  const key = parser.acceptOne("ROWS", "RANGE");
  if (!key) return { partitionBy, orderBy };
  const isBetween = parser.accept("BETWEEN");
  const start = bound(parser);
  if (isBetween) parser.expect("AND");
  const end: BoundSyntax = isBetween ? bound(parser) : { side: "current" };
  return { partitionBy, orderBy, frame: { unit: key === "ROWS" ? "rows" : "range", start, end } };
}

function bound(parser: Parser): BoundSyntax {
  if (parser.accept("CURRENT", "ROW")) return { side: "current" };
  const offset = parser.accept("UNBOUNDED") ? undefined : parser.expression(LEVELS.comparison);
  return {
    side: parser.expectOne("PRECEDING", "FOLLOWING") === "PRECEDING" ? "preceding" : "following",
    offset,
  };
}
