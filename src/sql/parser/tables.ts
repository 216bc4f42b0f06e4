/** The leaves of a FROM clause: views, files, table functions and VALUES. */
import { isIntegral } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import type { Place, ShufflescopeError } from "../../runs/problem";
import { suggest } from "../../runs/suggestion";
import { sqlError } from "../errors";
import { checkedPartitions } from "../settings";
import type { ColumnSyntax, QuerySyntax } from "../syntax";
import { aliased, tableAlias } from "./aliases";
import { callNode, ONE_ROW } from "./nodes";
import type { Parser } from "./parser";

const GENERATORS = ["explode", "posexplode", "inline"]
  .flatMap((name) => [name, `${name}_outer`])
  .concat("stack", "json_tuple");
export const FILE_FORMATS = ["csv", "json", "parquet", "text"];
const ABSENT_FORMATS = ["orc", "avro", "xml", "delta", "jdbc", "binaryfile"];
const FILE_ADVICE = "A file is written as in csv.`path`";

/** A common table expression, a view, or a file as in csv.`path`. */
export function namedTable(parser: Parser): QuerySyntax {
  const first = parser.token;
  if (first.kind === "string") parser.fail(`a table. ${FILE_ADVICE}`);
  const parts = [parser.name("a table")];
  while (parser.accept(".")) parts.push(parser.name("a name, or a path in backquotes"));
  if (parser.is("/")) parser.fail(`the end of the table's name. ${FILE_ADVICE}`);
  if (parser.is("-")) {
    const cause = "A name or a path with a hyphen must be in backquotes.";
    throw parser.errorAt("INVALID_IDENTIFIER", cause, parser.token);
  }
  const [name, path] = parts as [string, string?];
  const [folded, place] = [name.toLowerCase(), parser.placeFrom(first)];

  if (parts.length === 2 && ABSENT_FORMATS.includes(folded))
    throw parser.unsupported(`The format ${folded}`, first);
  if (parts.length === 2 && FILE_FORMATS.includes(folded)) {
    const file = parser.file({ format: folded, options: { path: path! } }, first);
    return { kind: "alias", name: path!, children: [file], place };
  }

  const common = parser.tables.findLast((table) => table.name.toLowerCase() === folded);
  const query = parts.length === 1 ? (common?.query ?? parser.scope.view(name)) : undefined;
  if (query) return { kind: "alias", name, isView: true, children: [query], place };
  const known = [...parser.tables.map((table) => table.name), ...parser.scope.viewNames()];
  parser.postpone(tableNotFound(parts.join("."), known, place));
  return ONE_ROW;
}

export function tableNotFound(name: string, known: readonly string[], place?: Place): ShufflescopeError {
  const advice = known.length > 0 ? suggest(name, known) : `No view has been created. ${FILE_ADVICE}.`;
  return sqlError("TABLE_OR_VIEW_NOT_FOUND", `There is no table or view "${name}". ${advice}`, place);
}

/** A generator reads the columns of `input`, and adds its own. */
export function tableFunction(parser: Parser, input: QuerySyntax = ONE_ROW): QuerySyntax {
  const first = parser.token;
  const name = parser.token.text.toLowerCase();
  if (name === "identifier") throw parser.unsupported("The IDENTIFIER clause", first);
  if (name !== "range" && !GENERATORS.includes(name)) {
    const cause = `There is no table function "${name}". ${suggest(name, ["range", ...GENERATORS])}`;
    throw parser.error("UNRESOLVABLE_TABLE_VALUED_FUNCTION", cause, first);
  }
  const generator = generatorCall(parser);
  if (name === "range") return aliased(parser, range(parser, generator));
  const { name: alias, columns } = tableAlias(parser) ?? {};
  return {
    kind: "lateralView",
    generator,
    outer: false,
    alias,
    columns,
    children: [input],
    place: generator.place,
  };
}

export function isGenerator(parser: Parser): boolean {
  return (
    parser.isName() && parser.peek(1).key === "(" && GENERATORS.includes(parser.token.text.toLowerCase())
  );
}

export function generatorCall(parser: Parser): ColumnSyntax {
  const first = parser.token;
  const name = parser.name("a function, such as explode").toLowerCase();
  const children = parser.bracketed(() => parser.expression(), { mayBeEmpty: true });
  return callNode(name, children, parser.placeFrom(first));
}

function range({ scope }: Parser, { children, place }: ColumnSyntax): QuerySyntax {
  if (children.length < 1 || children.length > 4)
    throw sqlError(
      "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
      "range takes an end, or a start, an end, a step and a number of partitions.",
      place,
    );
  const build = (values: readonly Value[]): QuerySyntax => {
    if (values.includes(null))
      throw sqlError("UNEXPECTED_INPUT_TYPE", "An argument of range is null.", place);
    const [start, end, step, partitions] = (values.length === 1 ? [0n, ...values] : values) as [
      bigint,
      bigint,
      bigint?,
      bigint?,
    ];
    return rangeNode(start, end, step, partitions === undefined ? undefined : Number(partitions), place);
  };
  const constants = children.flatMap((node) =>
    node.kind === "literal" && isIntegral(node.type) && node.value !== null
      ? [BigInt(node.value as number | bigint)]
      : [],
  );
  if (constants.length === children.length) return build(constants);
  const casts = children.map((child): ColumnSyntax => ({
    kind: "cast",
    type: "bigint",
    children: [child],
    place,
  }));
  return { kind: "deferred", build: async () => build(await scope.evaluate(casts)), children: [], place };
}

export function rangeNode(
  start: bigint,
  end: bigint,
  step = 1n,
  partitions?: number,
  place?: Place,
): QuerySyntax {
  if (step === 0n) throw sqlError("FAILED_FUNCTION_CALL", "The step of a range cannot be 0.", place);
  if (partitions !== undefined && !(Number.isInteger(partitions) && partitions > 0))
    throw sqlError("FAILED_FUNCTION_CALL", "A range needs a whole number of partitions, at least 1.", place);
  return {
    kind: "range",
    start,
    end,
    step,
    partitions: partitions && checkedPartitions(partitions, place),
    children: [],
    place,
  };
}

/** `(1, 'a')` reads as a struct, whose fields are the row. */
export function inlineTable(parser: Parser): QuerySyntax {
  const first = parser.next();
  const rows = parser.list(() => {
    const row = parser.expression();
    return row.kind === "call" && row.name === "struct" ? row.children : [row];
  });
  return aliased(parser, { kind: "values", rows, children: [], place: parser.placeFrom(first) });
}
