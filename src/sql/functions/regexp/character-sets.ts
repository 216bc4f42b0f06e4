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

/** What `\p{name}` holds. Undefined where JavaScript has no equal, as for Unicode blocks. */
export function namedSet(name: string, ignoresCase: boolean, isUnicode: boolean): string | undefined {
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

/** The code points from `low` to `high`, and the other case of each letter up to `foldsTo`. */
export function rangeSet(low: number, high: number, foldsTo: number): string {
  let set = low === high ? escaped(low) : `${escaped(low)}-${escaped(high)}`;
  for (let point = low; point <= Math.min(high, foldsTo, LAST_CASED); point++) {
    const letter = String.fromCodePoint(point);
    for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
      const code = other.codePointAt(0)!;
      if (other === String.fromCodePoint(code) && (code < low || code > high)) set += escaped(code);
    }
  }
  return set;
}
