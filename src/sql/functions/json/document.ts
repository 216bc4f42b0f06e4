/**
 * JSON as Spark's functions read it. `JSON.parse` will not do: it loses the digits of large numbers and the order
 * of keys that look like numbers, and refuses single quotes.
 */
import { formatDouble } from "../../../columnar/text";

export type Json =
  | null
  | boolean
  | string
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "array"; readonly items: readonly Json[] }
  | { readonly kind: "object"; readonly members: readonly (readonly [string, Json])[] };

/** Spark's limit too. */
const DEEPEST = 1000;
const TOKEN =
  /[ \t\n\r]*([[\]{}:,]|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|(?:true|false|null|NaN|[+-]?Infinity|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.]))/y;
const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  "/": "/",
  "\\": "\\",
  '"': '"',
  "'": "'",
};

/** One object for all failures, since making an error costs a stack trace. */
const MALFORMED = new SyntaxError("Not JSON");

function fail(): never {
  throw MALFORMED;
}

class Reader {
  private at = 0;

  /** `isLax` allows what the path functions allow: a raw line break in a string, but no NaN or Infinity. */
  constructor(
    private readonly text: string,
    private readonly isLax: boolean,
  ) {}

  next(): string {
    TOKEN.lastIndex = this.at;
    const token = TOKEN.exec(this.text)?.[1] ?? fail();
    this.at = TOKEN.lastIndex;
    return token;
  }

  value(token: string, depth: number): Json {
    if (depth > DEEPEST) fail();
    if (token === "[")
      return { kind: "array", items: this.list("]", (first) => this.value(first, depth + 1)) };
    if (token === "{") {
      const member = (key: string): [string, Json] => [
        this.string(key),
        this.next() === ":" ? this.value(this.next(), depth + 1) : fail(),
      ];
      return { kind: "object", members: this.list("}", member) };
    }
    if (token === "null") return null;
    if (token === "true" || token === "false") return token === "true";
    return (this.isLax ? /\d$/ : /[\dNy]$/).test(token)
      ? { kind: "number", text: token }
      : this.string(token);
  }

  private list<T>(end: string, item: (first: string) => T): T[] {
    const items: T[] = [];
    for (let token = this.next(); token !== end; token = this.next())
      items.push(item(items.length === 0 ? token : token === "," ? this.next() : fail()));
    return items;
  }

  private string(token: string): string {
    if (!(token.startsWith('"') || token.startsWith("'")) || (!this.isLax && /[^ -\uffff]/.test(token)))
      fail();
    const text = token.slice(1, -1);
    if (!text.includes("\\")) return text;
    return text.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? fail()),
    );
  }
}

/** The first value in the text, whatever follows it. Undefined if that is no JSON. */
export function parseJson(text: string, isLax: boolean): Json | undefined {
  const reader = new Reader(text, isLax);
  try {
    return reader.value(reader.next(), 0);
  } catch (error) {
    if (error !== MALFORMED) throw error;
    return undefined;
  }
}

export const itemsOf = (json: Json | undefined): readonly Json[] | undefined =>
  typeof json === "object" && json?.kind === "array" ? json.items : undefined;

export const membersOf = (json: Json | undefined): readonly (readonly [string, Json])[] | undefined =>
  typeof json === "object" && json?.kind === "object" ? json.members : undefined;

export const numberTextOf = (json: Json): string | undefined =>
  typeof json === "object" && json?.kind === "number" ? json.text : undefined;

export const isWhole = (text: string): boolean => /^-?\d+$/.test(text);

/** Without spaces. A number with a fraction or an exponent goes through a double, as in Spark. */
export function printJson(json: Json): string {
  if (json === null || typeof json !== "object") return JSON.stringify(json);
  switch (json.kind) {
    case "number":
      return isWhole(json.text)
        ? json.text.replace(/^-0$/, "0")
        : formatDouble(Number(json.text)).replace(/^-?[IN].*/, '"$&"');
    case "array":
      return `[${json.items.map(printJson).join()}]`;
    case "object":
      return `{${json.members.map(([key, value]) => `${JSON.stringify(key)}:${printJson(value)}`).join()}}`;
  }
}
