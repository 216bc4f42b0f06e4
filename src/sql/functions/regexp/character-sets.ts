/** Java's sets of characters, as what stands between the brackets of a JavaScript class. */
export const LINE_ENDS = "\\n\\r\\x85\\u2028\\u2029";
export const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\u200c\\u200d";

/** By the letter after a backslash. Its capital is the complement. */
export const SHORTHANDS: Readonly<Record<string, { readonly ascii: string; readonly unicode?: string }>> = {
  d: { ascii: "0-9", unicode: "\\p{Nd}" },
  s: { ascii: " \\t-\\r", unicode: "\\p{White_Space}" },
  w: { ascii: "\\w", unicode: UNICODE_WORD },
  h: { ascii: " \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000" },
  v: { ascii: "\\n-\\r\\x85\\u2028\\u2029" },
};

const POSIX = new Map(
  Object.entries({
    Lower: "a-z",
    Upper: "A-Z",
    ASCII: "\\x00-\\x7f",
    Alpha: "a-zA-Z",
    Digit: "0-9",
    Alnum: "a-zA-Z0-9",
    Punct: "!-\\/:-@\\[-`\\{-~",
    Graph: "!-~",
    Print: " -~",
    Blank: " \\t",
    Cntrl: "\\x00-\\x1f\\x7f",
    XDigit: "0-9a-fA-F",
    Space: " \\t-\\r",
  }),
);

const PROPERTIES = new Map(
  Object.entries({
    Alphabetic: "Alphabetic",
    Letter: "L",
    Lowercase: "Lowercase",
    Uppercase: "Uppercase",
    Punctuation: "P",
    Digit: "Nd",
    Control: "Cc",
    WhiteSpace: "White_Space",
    White_Space: "White_Space",
    Ideographic: "Ideographic",
  }),
);

/** JavaScript knows no Unicode blocks. These are the ones that people name. */
const BLOCKS = new Map(
  Object.entries({
    InBasicLatin: "\\x00-\\x7f",
    InCombiningDiacriticalMarks: "\\u0300-\\u036f",
    InGreek: "\\u0370-\\u03ff",
    InCyrillic: "\\u0400-\\u04ff",
    InArabic: "\\u0600-\\u06ff",
    InCJKUnifiedIdeographs: "\\u4e00-\\u9fff",
  }),
);

/** What `\p{name}` holds. Undefined where JavaScript has no equal. */
export function namedSet(name: string, ignoresCase: boolean, isUnicode: boolean): string | undefined {
  if (BLOCKS.has(name)) return BLOCKS.get(name);
  if (POSIX.has(name)) {
    if (isUnicode) return undefined;
    return POSIX.get(ignoresCase && (name === "Lower" || name === "Upper") ? "Alpha" : name);
  }
  const [, prefix, rest = ""] = /^(Is|sc=|script=|gc=|general_category=)?(\w*)$/.exec(name) ?? [];
  const category = /^[LMNPSZC][a-zC]?$/.test(rest) ? rest : undefined;
  const property = category ?? (prefix && (PROPERTIES.get(rest) ?? `Script=${rest}`));
  if (!property) return undefined;
  if (ignoresCase && /^L[ult]$/.test(property)) return "\\p{LC}";
  if (ignoresCase && property.endsWith("case")) return "\\p{Cased}";
  try {
    return new RegExp(`\\p{${property}}`, "u").source;
  } catch {
    return undefined;
  }
}

const escaped = (point: number): string => `\\u{${point.toString(16)}}`;
const LAST_CASED = 0x1e943;

interface Cased {
  readonly point: number;
  readonly upper: number;
  /** The small letter of its capital: what Java compares. */
  readonly folded: number;
}

function casedUpTo(last: number): Cased[] {
  const all: Cased[] = [];
  for (let point = 0; point <= last; point++) {
    const letter = String.fromCodePoint(point);
    if (!/\p{Changes_When_Casemapped}/u.test(letter)) continue;
    const capital = /^.$/u.test(letter.toUpperCase()) ? letter.toUpperCase() : letter;
    all.push({ point, upper: capital.codePointAt(0)!, folded: capital.toLowerCase().codePointAt(0)! });
  }
  return all;
}

const cased: Partial<Record<Folding, Cased[]>> = { none: [] };

/** The letters whose case is ignored. */
export type Folding = "none" | "ascii" | "unicode";

/** The code points from `low` to `high`, and those that are one of them in another case. */
export function rangeSet(low: number, high: number, folding: Folding): string {
  const letters = (cased[folding] ??= casedUpTo(folding === "ascii" ? 127 : LAST_CASED));
  const own = low === high ? letters.find(({ point }) => point === low)?.folded : undefined;
  const isInside = (point: number): boolean => point >= low && point <= high;
  const others = letters.filter(
    ({ point, upper, folded }) => !isInside(point) && (folded === own || isInside(upper) || isInside(folded)),
  );
  return (
    (low === high ? escaped(low) : `${escaped(low)}-${escaped(high)}`) +
    others.map(({ point }) => escaped(point)).join("")
  );
}
