import type { Place, ShufflescopeError } from "../../runs/problem";
import { sqlError, unsupported } from "../errors";
import { type Token, tokenize } from "./lexer";
import { keywordAdvice } from "./misspellings";

/**
 * Where SQL text comes from. With a column, it is the place of the text's first character, and each node gets its own
 * place in that file. Without one, it is the line of a program that holds the text, and stands for every node.
 */
export type Origin = Place | undefined;

/** Far beyond what people write, and far within the stack of the parser and of what reads its trees. */
const DEEPEST_NESTING = 200;
const LONGEST_QUOTATION = 40;

/** Walks the tokens of a text. A key is a keyword in upper case, or a symbol. */
export class Cursor {
  protected readonly tokens: Token[];
  protected at = 0;
  private depth = 0;

  constructor(
    readonly source: string,
    private readonly origin?: Origin,
  ) {
    this.tokens = tokenize(source);
  }

  get token(): Token {
    return this.tokens[this.at]!;
  }

  peek(ahead: number): Token {
    return this.tokens[this.at + ahead] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    return this.token.kind === "end" ? this.token : this.tokens[this.at++]!;
  }

  /** Whether these come next, in this order. */
  is(...keys: string[]): boolean {
    return keys.every((key, i) => this.peek(i).key === key);
  }

  accept(...keys: string[]): boolean {
    if (!this.is(...keys)) return false;
    this.at += keys.length;
    return true;
  }

  /** Takes whichever of these comes next. */
  acceptOne<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.includes(this.token.key as Key) ? (this.next().key as Key) : undefined;
  }

  expect(...keys: string[]): void {
    for (const key of keys) this.expectOne(key);
  }

  expectOne<Key extends string>(...keys: Key[]): Key {
    return this.acceptOne(...keys) ?? this.fail(alternatives(keys));
  }

  /** Takes one `>`, also from the front of the `>>` that ends `array<array<int>>`. */
  expectClosingAngle(): void {
    const { key, start, column } = this.token;
    const rest = key.startsWith(">") ? key.slice(1) : "";
    if (rest === "") this.expect(">");
    else
      this.tokens[this.at] = { ...this.token, text: rest, key: rest, start: start + 1, column: column + 1 };
  }

  expectEnd(expected = "the end"): void {
    if (this.token.kind !== "end") this.fail(expected);
  }

  isName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "word" || kind === "quotedName";
  }

  name(expected = "a name"): string {
    if (!this.isName()) this.fail(expected);
    const token = this.next();
    if (token.kind === "word" && /\W/.test(token.text)) {
      const cause = `Write \`${token.text}\` in backquotes: a plain name has only ASCII letters, digits and "_".`;
      throw this.error("INVALID_IDENTIFIER", cause, token);
    }
    return token.text;
  }

  /** Strings side by side are one. */
  string(expected = "a string in quotes"): string {
    if (this.token.kind !== "string") this.fail(expected);
    let text = "";
    while (this.peek(0).kind === "string") text += this.next().text;
    return text;
  }

  integer(): number {
    if (this.token.kind !== "number" || /\D/.test(this.token.text)) this.fail("a whole number");
    return Number(this.next().text);
  }

  /** One or more, between commas. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  /** A list in brackets. */
  bracketed<T>(item: () => T, { mayBeEmpty = false } = {}): T[] {
    this.expect("(");
    const items = mayBeEmpty && this.is(")") ? [] : this.list(item);
    if (!this.accept(")")) this.fail(alternatives([",", ")"]));
    return items;
  }

  /** Every rule that can hold itself goes through here. */
  nested<T>(rule: () => T): T {
    if (++this.depth > DEEPEST_NESTING)
      throw this.unsupported(`Nesting more than ${DEEPEST_NESTING} levels deep`, this.token);
    const result = rule();
    this.depth--;
    return result;
  }

  /** From the start of `first` to the end of what has been taken, or of `first` itself. */
  placeFrom(first: Token, end = this.endFrom(first)): Place | undefined {
    const { origin } = this;
    if (origin?.column === undefined) return origin;
    return {
      file: origin.file,
      line: (origin.line ?? 1) + first.line - 1,
      column: first.line === 1 ? origin.column + first.column - 1 : first.column,
      length: end - first.start,
    };
  }

  textFrom(first: Token): string {
    return this.source.slice(first.start, this.endFrom(first));
  }

  error(condition: string, cause: string, first: Token): ShufflescopeError {
    return sqlError(condition, cause, this.placeFrom(first));
  }

  /** About one token, however much has been read since. */
  errorAt(condition: string, cause: string, token: Token): ShufflescopeError {
    return sqlError(condition, cause, this.placeFrom(token, token.end));
  }

  unsupported(feature: string, first: Token): ShufflescopeError {
    return unsupported(feature, this.placeFrom(first));
  }

  fail(expected: string): never {
    const { token } = this;
    const where = this.origin?.column === undefined ? ` (line ${token.line}, column ${token.column})` : "";
    if (token.kind === "unclosed") {
      const condition = token.text === "/*" ? "UNCLOSED_BRACKETED_COMMENT" : "PARSE_SYNTAX_ERROR";
      throw this.error(condition, `The ${token.text} that opens here${where} is never closed.`, token);
    }
    const text = this.textFrom(token);
    const quoted = `'${text.slice(0, LONGEST_QUOTATION)}${text.length > LONGEST_QUOTATION ? "…" : ""}'`;
    const near = token.kind === "end" ? "end of input" : quoted;
    const cause = `Syntax error at or near ${near}${where}: expected ${expected}${/[.?…]$/.test(expected) ? "" : "."}`;
    const advice = cause.endsWith("?") ? "" : keywordAdvice([this.tokens[this.at - 1], token]);
    throw this.error("PARSE_SYNTAX_ERROR", cause + advice, token);
  }

  private endFrom(first: Token): number {
    return Math.max(first.end, this.tokens[this.at - 1]?.end ?? 0);
  }
}

function alternatives(keys: readonly string[]): string {
  const quoted = keys.map((key) => (/^\w/.test(key) ? key : `'${key}'`));
  return quoted.length === 1 ? quoted[0]! : `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)!}`;
}
