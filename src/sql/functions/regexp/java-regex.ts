/**
 * Spark's regular expressions are Java's. They look like JavaScript's and differ in many small ways (`$`, `\s`,
 * `(?i)`, `[a&&b]`, `a++`), so each is rewritten to mean the same. What cannot be is refused.
 */
import { unsupported } from "../../errors";
import { LINE_ENDS, UNICODE_WORD } from "./character-sets";
import { PatternReader } from "./pattern-reader";

export interface JavaRegex {
  /** Has the `g` flag, and so a `lastIndex` to reset. */
  readonly regex: RegExp;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  /** Where in a match Java's group of this number is. */
  readonly slotOf: (group: number) => number;
}

export function javaRegex(pattern: string): JavaRegex {
  const translation = new Translation(pattern);
  const named = translation.whole();
  // Atomic groups add captures of their own, so groups have names until all are known.
  const order = Array.from(named.matchAll(/\(\?<(\w+)>/g), ([, name]) => name);
  const slot = (name: string): number => order.indexOf(name) + 1;
  const source = named
    .replace(/\(\?<\w+>/g, "(")
    .replace(/\\k<(\w+)>/g, (_, name: string) => `(?:\\${slot(name)})`);
  const slots = Array.from({ length: translation.groupCount + 1 }, (_, group) => slot(`g${group}`));
  const { groupCount, groupNames, unreadable } = translation;
  return {
    regex: new RegExp(source, "gu"),
    groupCount,
    groupNames,
    slotOf(group) {
      const reason = unreadable.get(group);
      if (reason) throw unsupported(`Reading group ${group} of '${pattern}', ${reason},`);
      return slots[group]!;
    },
  };
}

/**
 * Whether a part can match no text, and if so, whether it tries that before a longer match. Java ends a repetition at
 * an empty round, and JavaScript looks for a longer one.
 */
type Emptiness = "never" | "last" | "early";

class Translation extends PatternReader {
  groupCount = 0;
  readonly groupNames = new Map<string, number>();
  /** The groups in which Java and JavaScript can leave different text, and why. */
  readonly unreadable = new Map<number, string>();
  /** Of what was read last. */
  private emptiness: Emptiness = "never";
  /** Groups that must have matched by now. A reference to any other fails in Java and matches in JavaScript. */
  private readonly certain = new Set<number>();
  private readonly mayBeEmpty = new Set<number>();
  private atomicCount = 0;
  private lookbehinds = 0;

  whole(): string {
    const source = this.alternatives();
    return this.sees(/^$/) ? source : this.invalid("a ) has no ( before it");
  }

  private groupsAfter(count: number): number[] {
    return Array.from({ length: this.groupCount - count }, (_, i) => count + i + 1);
  }

  private alternatives(): string {
    const before = this.groupCount;
    const branches: string[] = [];
    let emptiness: Emptiness = "never";
    do {
      let branch = "";
      const parts = new Set<Emptiness>();
      while (!this.sees(/^(?:[|)]|$)/)) {
        branch += this.repetition();
        parts.add(this.emptiness);
      }
      branches.push(branch);
      const own = parts.has("never") ? "never" : parts.has("early") ? "early" : "last";
      emptiness = emptiness === "never" ? own : "early";
      if (branches.length > 1 || this.sees(/^\|/))
        for (const group of this.groupsAfter(before)) this.certain.delete(group);
    } while (this.take(/^\|/));
    this.emptiness = emptiness;
    return branches.join("|");
  }

  private repetition(): string {
    const before = this.groupCount;
    const atom = this.atom();
    const quantifier = this.take(/^([?*+]|\{(\d+)(?:,(\d*))?\})([?+]?)/);
    if (!quantifier) return atom;
    const [, times = "", fewest, most, manner] = quantifier;
    if (most && Number(most) < Number(fewest)) this.invalid(`${times} runs backwards`);
    if (this.sees(/^\{\d/)) this.refuse("A count straight after a quantifier");
    const isOptional = times === "?" || times === "*" || Number(fewest) === 0;
    const hasEmptyRound = this.emptiness !== "never" && (fewest === undefined || most !== undefined);
    if (hasEmptyRound && this.emptiness === "early" && manner !== "?")
      this.refuse("A quantifier after a part that prefers to match nothing");
    for (const group of this.groupsAfter(before)) {
      if (times !== "?" && (hasEmptyRound || !this.certain.has(group)))
        this.unreadable.set(group, "which a repetition can skip or leave empty");
      if (isOptional || hasEmptyRound) this.certain.delete(group);
    }
    if (manner === "?" && (isOptional || hasEmptyRound)) this.emptiness = "early";
    else if (isOptional && this.emptiness === "never") this.emptiness = "last";
    return manner === "+" ? this.atomic(`(?:${atom})${times}`) : `(?:${atom})${times}${manner!}`;
  }

  /** A lookahead never gives back what it matched. */
  private atomic(source: string): string {
    if (this.lookbehinds > 0) this.refuse("An atomic group or a possessive quantifier inside a lookbehind");
    const name = `a${this.atomicCount++}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  private atom(): string {
    if (this.sees(/^[?*+{]/)) this.invalid("a quantifier is malformed, or has nothing to repeat");
    if (this.take(/^\(/)) return this.group();
    const reference = this.take(/^\\(?:([1-9]\d*)|k<(\w+)>)/);
    if (reference) {
      const group = reference[1] ? Number(reference[1]) : this.groupNames.get(reference[2]!);
      if (group === undefined) this.invalid(`no group is named ${reference[2]!}`);
      if (!this.certain.has(group)) this.refuse("A reference to a group that may not have matched");
      if (this.has("i")) this.refuse("A reference to a group while case is ignored");
      this.emptiness = this.mayBeEmpty.has(group) ? "last" : "never";
      return `\\k<g${group}>`;
    }
    if (this.sees(/^\\b\{g/)) this.refuse("\\b{g}");
    const special = this.take(/^(?:[.^$]|\\[AZzbBR])/);
    this.emptiness = special && ![".", "\\R"].includes(special[0]) ? "last" : "never";
    return special ? this.special(special[0]) : this.character();
  }

  private special(token: string): string {
    const ends = this.has("d") ? "\\n" : LINE_ENDS;
    const [lineEnd, outsideCrLf] = this.has("d") ? ["\\n", ""] : [`(?:\\r\\n|[${ends}])`, "(?!(?<=\\r)\\n)"];
    const word = `[${this.has("U") ? UNICODE_WORD : "\\p{L}\\p{Nd}\\p{Mn}_"}]`;
    const boundary = `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    if (token === ".") return this.has("s") ? "[^]" : `[^${ends}]`;
    if (token === "^" && this.has("m")) return `(?<![^${ends}])${outsideCrLf}(?!$)`;
    if (token === "$" && this.has("m")) return `(?![^${ends}])${outsideCrLf}`;
    if (token === "^" || token === "\\A") return "^";
    if (token === "$" || token === "\\Z") return `(?=${lineEnd}?$)${outsideCrLf}`;
    if (token === "\\R") return `(?:\\r\\n|[\\v\\f${LINE_ENDS}])`;
    return token === "\\z" ? "$" : token === "\\b" ? boundary : `(?!${boundary})`;
  }

  private group(): string {
    const outerFlags = this.flags;
    const switches = this.take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/);
    if (switches)
      this.flags = (this.flags + switches[1]!).replace(new RegExp(`[${switches[2] ?? ""}]`, "g"), "");
    if (switches?.[3] === ")") {
      this.emptiness = "last";
      return "";
    }

    const kind = switches ? "?:" : this.take(/^\?(?:<?[=!]|>)/)?.[0];
    const before = this.groupCount;
    const number = kind ? 0 : ++this.groupCount;
    const name = kind ? undefined : this.take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
    if (name && this.groupNames.has(name)) this.invalid(`two groups are named ${name}`);
    if (name) this.groupNames.set(name, number);

    const isBehind = Number(kind?.startsWith("?<") ?? false);
    this.lookbehinds += isBehind;
    const body = this.alternatives();
    this.lookbehinds -= isBehind;
    if (!this.take(/^\)/)) this.invalid("a ( is not closed");
    this.flags = outerFlags;
    if (kind?.endsWith("!")) for (const group of this.groupsAfter(before)) this.certain.delete(group);
    if (isBehind)
      for (const group of this.groupsAfter(before)) this.unreadable.set(group, "which is in a lookbehind");
    if (kind && /[=!]/.test(kind)) this.emptiness = "last";
    if (kind) return kind === "?>" ? this.atomic(body) : `(${kind}${body})`;
    this.certain.add(number);
    if (this.emptiness !== "never") this.mayBeEmpty.add(number);
    return `(?<g${number}>${body})`;
  }
}
