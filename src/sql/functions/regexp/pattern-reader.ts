/** Reads the parts of a Java regular expression that match one character, and gives them in JavaScript's syntax. */
import { sqlError, unsupported } from "../../errors";
import { namedSet, rangeSet, SHORTHANDS } from "./character-sets";

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, r: 13, f: 12, a: 7, e: 27 };
const complement = (matcher: string): string => `(?:(?!${matcher})[^])`;

export class PatternReader {
  /** The letters of the flags that are on at this point. */
  flags = "";
  private rest: string;

  constructor(private readonly pattern: string) {
    const quote = (text: string): string =>
      text.replace(/[^]/gu, (it) => `\\x{${it.codePointAt(0)!.toString(16)}}`);
    this.rest = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (all, text?: string) =>
      text === undefined ? all : quote(text),
    );
  }

  /** `token` starts with `^`. */
  take(token: RegExp): RegExpExecArray | null {
    const isNext = this.sees(token);
    const match = isNext ? token.exec(this.rest) : null;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  sees(token: RegExp): boolean {
    if (this.has("x")) this.rest = this.rest.replace(/^(?:[ \t-\r]|#.*)+/, "");
    return token.test(this.rest);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  invalid(cause: string): never {
    throw sqlError(
      "INVALID_PARAMETER_VALUE.PATTERN",
      `'${this.pattern}' is no regular expression: ${cause}.`,
    );
  }

  refuse(what: string): never {
    throw unsupported(`${what}, in the regular expression '${this.pattern}',`);
  }

  /** A literal, an escape or a class. */
  character(): string {
    if (this.take(/^\[/)) return this.characterClass();
    const item = this.item();
    return typeof item === "number" ? `[${this.range(item, item)}]` : item;
  }

  private range(low: number, high: number): string {
    return rangeSet(
      low,
      high,
      !this.has("i") ? "none" : this.has("u") || this.has("U") ? "unicode" : "ascii",
    );
  }

  /** A code point, or the class of a shorthand or a property. */
  private item(): number | string {
    const shorthand = this.take(/^\\([dswhv])/i)?.[1];
    if (shorthand) {
      const { ascii, unicode = ascii } = SHORTHANDS[shorthand.toLowerCase()]!;
      return `[${shorthand < "a" ? "^" : ""}${this.has("U") ? unicode : ascii}]`;
    }
    const property = this.take(/^\\(p)(?:\{([^}]*)\}|(\w))/i);
    if (property) {
      const set =
        namedSet(property[2] ?? property[3]!, this.has("i"), this.has("U")) ?? this.refuse(property[0]);
      return `[${property[1] === "P" ? "^" : ""}${set}]`;
    }
    const pair = this.take(/^\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/i);
    if (pair) return String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)).codePointAt(0)!;
    const hex = this.take(/^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|x\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})/);
    if (hex) return parseInt(hex[0].replace(/^\\[xu]\{?/, ""), 16);
    const octal = this.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/);
    if (octal) return parseInt(octal[1]!, 8);
    const control = this.take(/^\\(?:([tnrfae])|c([^]))/);
    if (control) return control[1] ? CONTROLS[control[1]]! : control[2]!.charCodeAt(0) ^ 64;
    const special = this.take(/^\\[GXN]/);
    if (special) this.refuse(special[0]);
    const literal =
      this.take(/^(?:\\([^a-zA-Z\d])|([^\\]))/u) ?? this.invalid("a backslash escapes nothing known");
    return (literal[1] ?? literal[2]!).codePointAt(0)!;
  }

  /** Java's classes nest and intersect, which takes alternatives and lookaheads here. */
  private characterClass(): string {
    const isNegated = this.take(/^\^/) !== null;
    const unions = [this.union()];
    while (this.take(/^&&/)) unions.push(this.union(false));
    this.take(/^\]/);
    if (unions.includes("[]")) this.refuse("An empty side of &&");
    const last = unions.pop()!;
    const all = unions.length === 0 ? last : `(?:${unions.map((union) => `(?=${union})`).join("")}${last})`;
    if (!isNegated) return all;
    return /^\[(?!\^)/.test(all) ? `[^${all.slice(1)}` : complement(all);
  }

  private union(isFirst = true): string {
    let set = "";
    const others: string[] = [];
    for (; isFirst || !this.sees(/^(?:\]|&&)/); isFirst = false) {
      if (this.sees(/^$/)) this.invalid("a [ is not closed");
      const item = this.take(/^\[/) ? this.characterClass() : this.item();
      if (typeof item === "number") {
        const high = this.take(/^-(?=[^[\]])/) ? this.item() : item;
        if (typeof high === "string" || high < item) this.invalid("a range of characters runs backwards");
        set += this.range(item, high);
      } else if (/^\[(?!\^)/.test(item)) set += item.slice(1, -1);
      else others.push(item);
    }
    // As a lookahead, overlapping alternatives give the matcher nothing to backtrack into.
    return others.length === 0 ? `[${set}]` : `(?:(?=${[`[${set}]`, ...others].join("|")})[^])`;
  }
}
