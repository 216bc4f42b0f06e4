import { valueAt } from "../../columnar/value";
import { isWithin } from "../../formats/resolve-files";
import { seedOr } from "../../rdd/operations/positions";
import { sqlError } from "../errors";
import type { UserFunction } from "../expressions/expression";
import { ONE_ROW } from "../parser/nodes";
import type { Scope } from "../parser/parser";
import { tableNotFound } from "../parser/tables";
import type { Backend } from "../backend";
import type { QuerySyntax } from "../syntax";

export interface View {
  readonly name: string;
  readonly query: QuerySyntax;
  /** As in Spark, a view that SQL made follows the views that it names when they are replaced or dropped. */
  readonly text?: {
    /** What each name stood for when `query` was parsed. */
    readonly uses: ReadonlyMap<string, QuerySyntax | undefined>;
    /** The paths that it names itself. */
    readonly paths: readonly string[];
    readonly parseAgain: () => View;
  };
}

const namespaces = new WeakMap<Backend, Namespace>();

/** A session's temporary views, registered functions and cached queries. In a name, letter case does not count. */
export class Namespace {
  readonly udfs = new Map<string, UserFunction>();
  private readonly cached = new Set<QuerySyntax>();
  private readonly views = new Map<string, View>();
  private readonly outdated = new WeakSet<View>();

  constructor(
    readonly engine: Backend,
    private readonly file: Scope["file"],
  ) {
    namespaces.set(engine, this);
  }

  static of(engine: Backend): Namespace {
    return namespaces.get(engine)!;
  }

  get viewNames(): string[] {
    return Array.from(this.views.values(), ({ name }) => name).sort();
  }

  definitionOf(name: string): View | undefined {
    return this.views.get(name.toLowerCase());
  }

  /** `checked` keeps a view that many others name from being checked once for each path to it. */
  view(name: string, checked = new Set<View>()): QuerySyntax | undefined {
    const view = this.definitionOf(name);
    if (!view?.text || checked.has(view)) return view?.query;
    checked.add(view);
    const isCurrent = [...view.text.uses].every(([used, query]) => this.view(used, checked) === query);
    if (isCurrent && !this.outdated.has(view)) return view.query;
    const fresh = view.text.parseAgain();
    this.views.set(name.toLowerCase(), fresh);
    if (this.isCached(view.query)) this.cache(fresh.query);
    this.uncache(view.query);
    return fresh.query;
  }

  /** The views that name the written files will list them anew. */
  noteWrite(target: string): void {
    for (const view of this.views.values())
      if (view.text?.paths.some((path) => isWithin(path, target) || isWithin(target, path)))
        this.outdated.add(view);
  }

  requireView(name: string): QuerySyntax {
    const query = this.view(name);
    if (!query) throw tableNotFound(name, this.viewNames);
    return query;
  }

  define(view: View, replaces: boolean): void {
    const old = this.definitionOf(view.name);
    if (old && !replaces)
      throw sqlError(
        "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
        `There is a view "${view.name}" already. Replace it, or drop it first.`,
      );
    const reached = new Set(view.text?.uses.keys());
    for (const name of reached)
      for (const used of this.definitionOf(name)?.text?.uses.keys() ?? []) reached.add(used);
    if (reached.has(view.name.toLowerCase()))
      throw sqlError("RECURSIVE_VIEW", `The view "${view.name}" would read itself.`);
    if (old && unaliased(old.query) !== unaliased(view.query)) this.uncache(old.query);
    this.views.set(view.name.toLowerCase(), view);
  }

  /** Says whether there was such a view. */
  drop(name: string): boolean {
    const view = this.definitionOf(name);
    if (view) this.uncache(view.query);
    return this.views.delete(name.toLowerCase());
  }

  cache(query: QuerySyntax): void {
    this.engine.cache(unaliased(query));
    this.cached.add(unaliased(query));
  }

  isCached(query: QuerySyntax): boolean {
    return this.engine.isCached(unaliased(query));
  }

  uncache(query: QuerySyntax): void {
    this.engine.uncache(unaliased(query));
    this.cached.delete(unaliased(query));
  }

  clearCache(): void {
    for (const query of this.cached) this.uncache(query);
  }

  /** `uses` is filled with the views that a text names. */
  scope(parameter: Scope["parameter"] = () => undefined, uses?: Map<string, QuerySyntax | undefined>): Scope {
    const { engine, file } = this;
    return {
      keepsText: engine.sparkSettings !== undefined,
      file,
      parameter,
      view: (name) => {
        const query = this.view(name);
        uses?.set(name.toLowerCase(), query);
        return query;
      },
      viewNames: () => this.viewNames,
      udf: (name) => this.udfs.get(name),
      seed: (given) => seedOr(given, engine.context),
      warn: (message, place) => engine.context.warn({ message, place }),
      evaluate: async (columns) => {
        const { batches } = await engine.collect(
          { kind: "select", columns, children: [ONE_ROW] },
          columns[0]?.place,
        );
        return batches.find(({ length }) => length > 0)!.columns.map((vector) => valueAt(vector, 0));
      },
    };
  }
}

/** A name changes no row, so a table under another name shares its cache. */
function unaliased(query: QuerySyntax): QuerySyntax {
  return query.kind === "alias" && !query.columns ? unaliased(query.children[0]) : query;
}
