import type { Schema } from "../../columnar/types";
import type { Value } from "../../columnar/value";
import type { Place, ShufflescopeError } from "../../runs/problem";
import { placed } from "../errors";
import type { UserFunction } from "../expressions/expression";
import type { ColumnSyntax, QuerySyntax, WindowSyntax } from "../syntax";
import { Cursor, type Origin } from "./cursor";
import type { Token } from "./lexer";

export interface FileReference {
  readonly format: string;
  /** Spark's options, as text. `path` is among them. */
  readonly options: Readonly<Record<string, string>>;
  readonly schema?: Schema;
}

/** What the names in a text can stand for. */
export interface Scope {
  /** Whether queries stay text, for a real Spark to parse. */
  readonly keepsText?: boolean;
  view(name: string): QuerySyntax | undefined;
  viewNames(): string[];
  file(reference: FileReference): QuerySyntax;
  udf(name: string): UserFunction | undefined;
  /** By name, or by position from 0. */
  parameter(marker: string | number): ColumnSyntax | undefined;
  /** The values of expressions that read no column. */
  evaluate(columns: readonly ColumnSyntax[]): Promise<readonly Value[]>;
  /** For a sample. Without one given, it follows from the session's. */
  seed(given: number | undefined): number;
  warn(message: string, place: Place | undefined): void;
}

/** Queries hold expressions, which hold queries. The rules reach both through here, and so import in one direction. */
export interface Grammar {
  readonly query: (parser: Parser) => QuerySyntax;
  readonly expression: (parser: Parser, level?: number) => ColumnSyntax;
}

/** An `OVER name`, whose node is filled in when the WINDOW clause has been read. */
export interface WindowReference {
  readonly token: Token;
  readonly node: WindowSyntax;
}

const QUERY_CONTINUATIONS = new Set(
  ") UNION INTERSECT EXCEPT MINUS ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET".split(" "),
);

/** The state of one parse. The rules are functions of it, and never go back over a token. */
export class Parser extends Cursor {
  /** The common table expressions in sight, innermost last. */
  readonly tables: { readonly name: string; readonly query: QuerySyntax }[] = [];
  windowReferences: WindowReference[] = [];
  readonly markers = { named: 0, positional: 0 };
  private readonly files = new Map<string, QuerySyntax>();
  private unresolved?: ShufflescopeError;
  private closings?: Map<number, number>;

  constructor(
    source: string,
    origin: Origin,
    readonly scope: Scope,
    private readonly grammar: Grammar,
  ) {
    super(source, origin);
  }

  query(): QuerySyntax {
    return this.nested(() => this.grammar.query(this));
  }

  /** Takes only operators that bind at least as tightly as `level`. */
  expression(level?: number): ColumnSyntax {
    return this.nested(() => this.grammar.expression(this, level));
  }

  subquery(): QuerySyntax {
    this.expect("(");
    const query = this.query();
    this.expect(")");
    return query;
  }

  /** Tells `((SELECT 1) UNION …)` from `((SELECT 1) + 2)` and from `((SELECT 1) a JOIN b)`. */
  isSubquery(ahead = 0): boolean {
    if (this.peek(ahead).key !== "(") return false;
    let inner = ahead + 1;
    for (; this.peek(inner).key === "("; inner++) {
      const after = this.closingOf(this.at + inner) + 1 - this.at;
      if (!QUERY_CONTINUATIONS.has(this.peek(after).key)) return false;
    }
    const [{ key }, following] = [this.peek(inner), this.peek(inner + 1)];
    if (key === "SELECT") return following.key !== ")" && following.key !== ",";
    if (key === "VALUES") return following.kind !== "symbol" || following.key === "(";
    return (key === "WITH" || key === "TABLE" || key === "FROM") && this.isName(inner + 1);
  }

  /** A file that the text names twice is one source, opened once. */
  file(reference: FileReference, first: Token): QuerySyntax {
    const [key, place] = [JSON.stringify(reference), this.placeFrom(first)];
    try {
      if (!this.files.has(key)) this.files.set(key, { ...this.scope.file(reference), place });
    } catch (error) {
      throw placed(error, place);
    }
    return this.files.get(key)!;
  }

  /** Keeps an error about a name for the end, so that a syntax error further on is reported first. */
  postpone(error: ShufflescopeError): void {
    this.unresolved ??= error;
  }

  finish(expected: string): void {
    this.expectEnd(expected);
    if (this.unresolved) throw this.unresolved;
  }

  private closingOf(opening: number): number {
    if (!this.closings) {
      const [closings, open] = [new Map<number, number>(), [] as number[]];
      this.tokens.forEach(({ key }, at) => {
        if (key === "(") open.push(at);
        else if (key === ")" && open.length > 0) closings.set(open.pop()!, at);
      });
      this.closings = closings;
    }
    return this.closings.get(opening) ?? this.tokens.length;
  }
}
