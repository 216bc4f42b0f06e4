/**
 * SQL for a real Spark, which parses it itself. This finds only what the text takes from the session: views, files and
 * parameters. It goes by tokens and not by our grammar, so that whatever Spark can parse gets through.
 */
import { noUdfsOnSpark } from "../backend";
import type { ColumnSyntax, QuerySyntax, SqlText } from "../syntax";
import type { Token } from "./lexer";
import type { Parser } from "./parser";
import { FILE_FORMATS } from "./tables";

/** What is known inside one pair of brackets. */
interface Level {
  /** In a FROM clause, a comma comes before a table. In a WITH clause, it comes before the name of a new one. */
  clause: "from" | "with" | "other";
  /** The FROM of `extract(year FROM day)` starts no clause. */
  readonly isCall: boolean;
  readonly defined: string[];
  defining?: string;
}

const CALLS_WITH_FROM = ["EXTRACT", "TRIM", "SUBSTRING", "SUBSTR", "OVERLAY"];
const AFTER_FROM =
  "SELECT WHERE GROUP HAVING WINDOW QUALIFY ORDER SORT CLUSTER DISTRIBUTE LIMIT UNION INTERSECT EXCEPT MINUS VALUES |>".split(
    " ",
  );

/** Takes the rest of the statement. */
export function verbatim(parser: Parser): SqlText {
  const { scope } = parser;
  const first = parser.token;
  const tables = new Map<string, QuerySyntax>();
  const [named, positional] = [new Map<string, ColumnSyntax>(), [] as ColumnSyntax[]];
  const levels: Level[] = [{ clause: "other", isCall: false, defined: [] }];
  let [text, copied] = ["", first.start];
  let [previous, last, expectsTable] = ["", first, false];

  /** The file's name becomes that of a table, in as many characters, so that Spark's positions stay true. */
  const file = (format: Token): void => {
    parser.next();
    const path = parser.next();
    const query = parser.file({ format: format.text.toLowerCase(), options: { path: path.text } }, format);
    const own = path.text.toLowerCase();
    const isTaken = (tables.get(own) ?? scope.view(own) ?? query) !== query;
    const name = isTaken ? `_${tables.size}` : own;
    tables.set(name, query);
    const written = isTaken ? name : parser.source.slice(path.start, path.end);
    text += parser.source.slice(copied, format.start) + written.padStart(path.end - format.start);
    copied = (last = path).end;
  };

  while (parser.token.kind !== "end" && !parser.is(";")) {
    const [isName, level, isTable] = [parser.isName(), levels.at(-1)!, expectsTable] as [
      boolean,
      Level,
      boolean,
    ];
    if (parser.is(")") && levels.length === 1) parser.fail("the end of the statement");
    const token = (last = parser.next());
    const name = token.text.toLowerCase();
    const key = previous === "." || previous === ":" ? token.key.replace(/^\w+/, "") : token.key;
    expectsTable = false;

    if (key === "(") {
      levels.push({
        clause: isTable ? "from" : "other",
        isCall: CALLS_WITH_FROM.includes(previous),
        defined: [],
      });
      expectsTable = isTable;
    } else if (key === ")") {
      levels.pop();
      const outer = levels.at(-1)!;
      if (outer.clause === "with" && outer.defining && !parser.is("AS")) outer.defined.push(outer.defining);
    } else if (key === "JOIN" || (key === "FROM" && !level.isCall && previous !== "DISTINCT")) {
      [level.clause, expectsTable] = ["from", true];
    } else if (key === "TABLE" || key === "LATERAL" || (key === "," && level.clause === "from")) {
      expectsTable = true;
    } else if (key === "?" || (key === ":" && parser.isName())) {
      const marker = key === "?" ? parser.markers.positional++ : parser.token.text;
      const value = scope.parameter(marker);
      if (value && typeof marker === "string") named.set(marker, value);
      else if (value) positional.push(value);
    } else if (isName && level.clause === "with" && ["WITH", "RECURSIVE", ","].includes(previous)) {
      level.defining = name;
    } else if (isName && isTable && parser.is(".")) {
      if (FILE_FORMATS.includes(name) && parser.isName(1)) file(token);
    } else if (isName) {
      if (parser.is("(") && scope.udf(name)) throw noUdfsOnSpark(parser.placeFrom(token));
      const view = isTable && !levels.some(({ defined }) => defined.includes(name)) && scope.view(name);
      if (view) tables.set(name, view);
      else if (key === "WITH" && parser.isName()) level.clause = "with";
      else if (AFTER_FROM.includes(key) && (key !== "EXCEPT" || level.clause === "from"))
        level.clause = "other";
    } else if (AFTER_FROM.includes(key)) level.clause = "other";
    previous = key;
  }
  if (levels.length > 1) parser.fail("')'");
  return { text: text + parser.source.slice(copied, last.end), tables, named, positional };
}

/** The query that ends a statement. */
export function finalQuery(parser: Parser): QuerySyntax {
  if (!parser.scope.keepsText) return parser.query();
  const first = parser.token;
  return { kind: "text", written: verbatim(parser), children: [], place: parser.placeFrom(first) };
}
