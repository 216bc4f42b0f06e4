/** Carries out a statement. What changes the session happens at once; what needs files or rows waits for an action. */
import { countOf } from "../../runs/format";
import { placed, sqlError } from "../errors";
import { type Origin, parseStatement, type Scope, type Statement } from "../parser";
import { callNode, deferredNode, literalNode, STAR } from "../parser/nodes";
import type { QuerySyntax } from "../syntax";
import type { RuntimeConfig } from "./configuration";
import { listing, NO_RESULT, show } from "./listings";
import type { Namespace, View } from "./namespace";

export interface StatementText {
  readonly text: string;
  readonly origin: Origin;
  readonly parameter?: Scope["parameter"];
}

/** Gives the query whose rows are the statement's result. */
export function execute(source: StatementText, namespace: Namespace, conf: RuntimeConfig): QuerySyntax {
  const { statement, view } = parse(source, namespace);
  try {
    return view ? create(statement, view, namespace) : command(statement, namespace, conf);
  } catch (error) {
    throw placed(error, statement.place);
  }
}

/** `view` is what the statement defines, if anything. */
function parse(source: StatementText, namespace: Namespace): { statement: Statement; view?: View } {
  const uses = new Map<string, QuerySyntax | undefined>();
  const scope = namespace.scope(source.parameter, uses);
  const paths: string[] = [];
  const file: Scope["file"] = (reference) => {
    const leaf = scope.file(reference);
    if (leaf.kind === "file") paths.push(leaf.path);
    return leaf;
  };
  const statement = parseStatement(source.text, { ...scope, file }, source.origin);
  if ((statement.kind !== "createView" && statement.kind !== "cache") || !statement.query)
    return { statement };
  const parseAgain = (): View => parse(source, namespace).view!;
  return {
    statement,
    view: { name: statement.name, query: statement.query, text: { uses, paths, parseAgain } },
  };
}

/** Awaiting the result checks the view's query. One that fails is taken back, as Spark would never have made it. */
function create(statement: Statement, view: View, namespace: Namespace): QuerySyntax {
  const old = namespace.definitionOf(view.name);
  namespace.define(view, statement.kind === "createView" && statement.replaces);
  const result = statement.kind === "cache" ? cache(view.query, statement.lazy, namespace) : NO_RESULT;
  return deferredNode(async () => {
    await checkColumns(statement, view, namespace).catch((error: unknown) => {
      if (namespace.definitionOf(view.name) === view) {
        namespace.drop(view.name);
        if (old) namespace.define(old, true);
      }
      throw placed(error, statement.place);
    });
    return result;
  });
}

async function checkColumns(
  statement: Statement,
  { name, query }: View,
  { engine }: Namespace,
): Promise<void> {
  if (statement.kind === "createView" && statement.renamed) {
    const { body, names } = statement.renamed;
    const { length } = await engine.schemaOf(body);
    if (length !== names.length)
      throw sqlError(
        "CREATE_VIEW_COLUMN_ARITY_MISMATCH",
        `The view "${name}" names ${countOf(names.length, "column")}, and its query gives ${length}.`,
      );
  }
  const seen = new Set<string>();
  for (const column of await engine.schemaOf(query)) {
    if (seen.has(column.name.toLowerCase()))
      throw sqlError(
        "COLUMN_ALREADY_EXISTS",
        `The view "${name}" would have two columns named "${column.name}".`,
      );
    seen.add(column.name.toLowerCase());
  }
}

/** Unless it is lazy, the result is a query that reads every row and gives none, so an action on it fills the cache. */
function cache(query: QuerySyntax, lazy: boolean, namespace: Namespace): QuerySyntax {
  namespace.cache(query);
  const having = callNode("<", [callNode("count", [STAR]), literalNode(0, "int")]);
  return lazy ? NO_RESULT : { kind: "select", columns: [], having, children: [query] };
}

function command(statement: Statement, namespace: Namespace, conf: RuntimeConfig): QuerySyntax {
  const { engine } = namespace;
  switch (statement.kind) {
    case "query":
    case "createView":
      return statement.query;
    case "explain":
      return deferredNode(async () =>
        listing("plan STRING", [[await engine.explain(statement.query, statement.extended)]]),
      );
    case "describe":
      return deferredNode(async () => {
        const rows = (await engine.schemaOf(statement.query)).map(({ name, type }) => [name, type, null]);
        return listing("col_name STRING, data_type STRING, comment STRING", rows);
      });
    case "showColumns":
      return deferredNode(async () =>
        listing(
          "col_name STRING",
          (await engine.schemaOf(statement.query)).map(({ name }) => [name]),
        ),
      );
    case "show":
      return show(statement, namespace);
    case "set": {
      const { key, value } = statement;
      if (key !== undefined && value !== undefined) conf.set(key, value);
      const rows =
        key === undefined ? Object.entries(conf.getAll()).sort() : [[key, conf.get(key, "<undefined>")]];
      return listing("key STRING, value STRING", rows);
    }
    case "reset":
      for (const key of statement.key === undefined ? Object.keys(conf.getAll()) : [statement.key])
        conf.unset(key);
      return NO_RESULT;
    case "dropView":
      if (!namespace.drop(statement.name) && !statement.ifExists) namespace.requireView(statement.name);
      return NO_RESULT;
    case "cache":
      return cache(namespace.requireView(statement.name), statement.lazy, namespace);
    case "uncache":
      if (!statement.ifExists || namespace.definitionOf(statement.name))
        namespace.uncache(namespace.requireView(statement.name));
      return NO_RESULT;
    case "clearCache":
      namespace.clearCache();
      return NO_RESULT;
  }
}
