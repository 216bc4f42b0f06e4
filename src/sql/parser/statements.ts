/** The statements: a query, or a command about the session's views, settings and caches. */
import type { Place } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import type { QuerySyntax } from "../syntax";
import { nameList } from "./aliases";
import type { Token } from "./lexer";
import type { Parser } from "./parser";
import { namedTable } from "./tables";
import { field } from "./types";
import { finalQuery } from "./verbatim";

interface ViewDefinition {
  readonly name: string;
  readonly query: QuerySyntax;
  readonly replaces: boolean;
  /** The query before a list of names renames its columns, with that list. */
  readonly renamed?: { readonly body: QuerySyntax; readonly names: readonly string[] };
}

export type Statement = { readonly place?: Place } & (
  | { readonly kind: "query" | "describe"; readonly query: QuerySyntax }
  | { readonly kind: "explain"; readonly query: QuerySyntax; readonly extended: boolean }
  | ({ readonly kind: "createView" } & ViewDefinition)
  | { readonly kind: "dropView" | "uncache"; readonly name: string; readonly ifExists: boolean }
  /** With a query, it creates the view too. */
  | { readonly kind: "cache"; readonly name: string; readonly query?: QuerySyntax; readonly lazy: boolean }
  | { readonly kind: "clearCache" }
  /** Without a value it shows the setting, and without a key all of them. */
  | { readonly kind: "set"; readonly key?: string; readonly value?: string }
  | { readonly kind: "reset"; readonly key?: string }
  | {
      readonly kind: "show";
      readonly what: "tables" | "views" | "functions" | "userFunctions";
      readonly pattern?: string;
    }
  | { readonly kind: "showColumns"; readonly query: QuerySyntax }
);

type Rule = (parser: Parser, first: Token) => Statement;

const QUERY_OPENERS = ["SELECT", "WITH", "VALUES", "TABLE", "FROM", "("];
const ABSENT =
  "INSERT UPDATE DELETE MERGE ALTER TRUNCATE USE ANALYZE REFRESH LOAD MSCK REPAIR ADD LIST GRANT REVOKE DECLARE EXECUTE CALL BEGIN COMMENT REPLACE".split(
    " ",
  );

const RULES: Readonly<Record<string, Rule>> = {
  CREATE: create,
  DROP: drop,
  EXPLAIN: explain,
  DESCRIBE: describe,
  DESC: describe,
  SHOW: show,
  SET: set,
  RESET: (parser) => ({ kind: "reset", key: rest(parser) || undefined }),
  CACHE: cache,
  UNCACHE: uncache,
  CLEAR: (parser) => (parser.accept("CACHE") ? { kind: "clearCache" } : parser.fail("CACHE")),
};

export function statement(parser: Parser): Statement {
  const first = parser.token;
  if (first.kind === "end") throw parser.error("PARSE_EMPTY_STATEMENT", "There is no statement.", first);
  if (QUERY_OPENERS.includes(first.key))
    return { kind: "query", query: finalQuery(parser), place: parser.placeFrom(first) };
  if (ABSENT.includes(first.key)) throw parser.unsupported(first.key, first);
  const rule = RULES[first.key];
  if (!rule) {
    const advice = suggest(first.text, [...QUERY_OPENERS.slice(0, -1), ...Object.keys(RULES)]);
    parser.fail(`a statement. ${advice}`);
  }
  parser.next();
  return { ...rule(parser, first), place: parser.placeFrom(first) };
}

/** Names the statement by the words read so far and the next. */
function refuse(parser: Parser, first: Token, advice = ""): never {
  if (!parser.isName()) parser.fail("more of the statement");
  parser.next();
  throw parser.unsupported(parser.textFrom(first).toUpperCase().replace(/\s+/g, " ") + advice, first);
}

function create(parser: Parser, first: Token): Statement {
  const replaces = parser.accept("OR", "REPLACE");
  if (parser.accept("GLOBAL") || !parser.acceptOne("TEMP", "TEMPORARY") || !parser.accept("VIEW"))
    refuse(parser, first, ", unlike CREATE TEMPORARY VIEW,");
  if (parser.is("IF", "NOT", "EXISTS"))
    throw parser.error(
      "INVALID_SQL_SYNTAX.CREATE_TEMP_VIEW_WITH_IF_NOT_EXISTS",
      "A temporary view takes OR REPLACE, not IF NOT EXISTS.",
      parser.token,
    );
  const start = parser.token;
  const name = parser.name("a name for the view");
  const hasTypes = parser.is("(") && ![",", ")"].includes(parser.peek(2).key);
  const schema = hasTypes ? parser.bracketed(() => field(parser)) : undefined;
  const columns = !hasTypes && parser.is("(") ? nameList(parser) : undefined;
  const place = parser.placeFrom(start);
  if (parser.accept("COMMENT")) parser.string();

  if (parser.expectOne(...(schema ? ["USING"] : columns ? ["AS"] : ["AS", "USING"])) === "AS") {
    const body = finalQuery(parser);
    const query: QuerySyntax = columns ? { kind: "alias", name, columns, children: [body], place } : body;
    return { kind: "createView", name, query, replaces, renamed: columns && { body, names: columns } };
  }
  const source = parser.token;
  const format = parser.name("a format, such as csv").toLowerCase();
  const options = Object.fromEntries(parser.accept("OPTIONS") ? parser.bracketed(() => option(parser)) : []);
  const query = parser.file({ format, options, schema }, source);
  return { kind: "createView", name, query, replaces };
}

function option(parser: Parser): [key: string, value: string] {
  const key = parser.token.kind === "string" ? parser.next().text : parser.name("the name of an option");
  parser.accept("=");
  const isBare = parser.token.kind === "number" || parser.is("TRUE") || parser.is("FALSE");
  return [
    key,
    isBare
      ? parser.next().text.toLowerCase()
      : parser.string("a value: a string in quotes, a number, true or false"),
  ];
}

function drop(parser: Parser, first: Token): Statement {
  if (!parser.acceptOne("VIEW", "TABLE")) refuse(parser, first);
  return { kind: "dropView", ifExists: parser.accept("IF", "EXISTS"), name: parser.name("a view") };
}

function explain(parser: Parser, first: Token): Statement {
  const extended = parser.accept("EXTENDED");
  if (!QUERY_OPENERS.includes(parser.token.key)) refuse(parser, first);
  return { kind: "explain", extended, query: finalQuery(parser) };
}

function describe(parser: Parser, first: Token): Statement {
  const isLast = parser.peek(1).kind === "end" || [";", "."].includes(parser.peek(1).key);
  if (!isLast && (parser.accept("TABLE") || parser.is("EXTENDED") || parser.is("FORMATTED"))) {
    parser.acceptOne("EXTENDED", "FORMATTED");
  } else if (!isLast) {
    if (!parser.accept("QUERY") && !QUERY_OPENERS.includes(parser.token.key)) refuse(parser, first);
    return { kind: "describe", query: finalQuery(parser) };
  }
  return { kind: "describe", query: namedTable(parser) };
}

function show(parser: Parser, first: Token): Statement {
  if (parser.accept("COLUMNS")) {
    parser.expectOne("FROM", "IN");
    return { kind: "showColumns", query: namedTable(parser) };
  }
  const isUsers = parser.peek(1).key === "FUNCTIONS" && parser.acceptOne("USER", "ALL") === "USER";
  const key = parser.acceptOne("TABLES", "VIEWS", "FUNCTIONS") ?? refuse(parser, first);
  const pattern = parser.accept("LIKE") || parser.token.kind === "string" ? parser.string() : undefined;
  return {
    kind: "show",
    what: isUsers ? "userFunctions" : (key.toLowerCase() as Lowercase<typeof key>),
    pattern,
  };
}

/** A setting's name and value are not SQL: they are the text as it stands. */
function rest(parser: Parser): string {
  const first = parser.token;
  while (parser.token.kind !== "end" && !parser.is(";")) parser.next();
  return parser.token === first ? "" : parser.textFrom(first);
}

function set(parser: Parser, first: Token): Statement {
  if (parser.accept("TIME", "ZONE"))
    return { kind: "set", key: "spark.sql.session.timeZone", value: parser.string() };
  if ((parser.is("VAR") || parser.is("VARIABLE")) && parser.isName(1)) refuse(parser, first);
  const [key, ...value] = rest(parser).split("=");
  const bare = (text: string): string => text.trim().replace(/^`(.*)`$/s, "$1");
  if (key === "" || key === "-v") return { kind: "set" };
  return { kind: "set", key: bare(key!), value: value.length > 0 ? bare(value.join("=")) : undefined };
}

function cache(parser: Parser): Statement {
  const lazy = parser.accept("LAZY");
  parser.expect("TABLE");
  const name = parser.name("a view");
  if (parser.is("OPTIONS")) throw parser.unsupported("CACHE TABLE with OPTIONS", parser.token);
  const hasQuery = parser.accept("AS") || QUERY_OPENERS.includes(parser.token.key);
  return { kind: "cache", name, lazy, query: hasQuery ? finalQuery(parser) : undefined };
}

function uncache(parser: Parser): Statement {
  parser.expect("TABLE");
  return { kind: "uncache", ifExists: parser.accept("IF", "EXISTS"), name: parser.name("a view") };
}
