import { endOfQuoted, endOfSpace, locator } from "../../protocol/sql-statements";

export interface Token {
  /** A "word" is a keyword or a plain name, which only the grammar can tell apart. */
  readonly kind: "word" | "quotedName" | "string" | "number" | "symbol" | "unclosed" | "end";
  /** Of a string or a quoted name, what it stands for. */
  readonly text: string;
  /** What the grammar matches: a word in upper case, a symbol as it is, and "" for the rest. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** A name may start with digits, so `2x` is a word. */
const NUMBER = /(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?:bd|[df])?|\d+[lsy])(?![\w.])|\d+(?=\.)/iy;
const WORD = /[\w\p{L}][\w\p{L}\p{M}]*/uy;
const SYMBOL = /<=>|>>>|\/\*\+|<[=><]|>[=>]|=[=>]|![=<>]|\|[|>]|::|->|[^]/uy;

/** Never fails: what makes no sense becomes a token that no rule of the grammar takes. The last token is the end. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const locate = locator(source);
  let start = endOfSpace(source, 0);
  let isInHint = false;
  const add = (kind: Token["kind"], text: string, key: string, end: number): void => {
    const { line, column } = locate(start);
    tokens.push({ kind, text, key, start, end, line, column });
    start = endOfSpace(source, end);
  };
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.test(source) ? source.slice(start, pattern.lastIndex) : undefined;
  };

  while (start < source.length) {
    const [first, second] = [source[start]!, source[start + 1]];
    const isRaw = (first === "r" || first === "R") && (second === "'" || second === '"');
    let text: string | undefined;
    if (isRaw || first === "'" || first === '"' || first === "`") {
      const opening = isRaw ? start + 1 : start;
      const end = endOfQuoted(source, opening, isRaw);
      const body = source.slice(opening + 1, end - 1);
      if (end === -1) add("unclosed", source[opening]!, "", source.length);
      else if (first === "`") add("quotedName", body.replaceAll("``", "`"), "", end);
      else add("string", isRaw ? body : unescape(body, first), "", end);
    } else if (first === "/" && second === "*" && source[start + 2] !== "+") {
      add("unclosed", "/*", "", source.length);
    } else if (first <= "9" && (text = match(NUMBER))) add("number", text, "", start + text.length);
    else if ((text = match(WORD))) add("word", text, text.toUpperCase(), start + text.length);
    else {
      text = isInHint && first === "*" && second === "/" ? "*/" : match(SYMBOL)!;
      if (text === "/*+" || text === "*/") isInHint = text === "/*+";
      add("symbol", text, text, start + text.length);
    }
  }
  start = source.trimEnd().length;
  add("end", "", "", start);
  return tokens;
}

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([01][0-7]{2})|([^]))|''|""/g;

/** `\%` and `\_` keep their backslash, for LIKE. */
const ESCAPED: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

function unescape(body: string, quote: string): string {
  return body.replace(ESCAPE, (all, short?: string, long?: string, octal?: string, character?: string) => {
    if (character !== undefined) return ESCAPED[character] ?? character;
    if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
    const hex = short ?? long;
    if (hex !== undefined) return String.fromCodePoint(parseInt(hex, 16));
    return all.startsWith(quote) ? quote : all;
  });
}
