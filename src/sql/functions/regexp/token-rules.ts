/** Patterns that, on ASCII text, only tell the characters of a token from those between tokens. A table then does their work. */
import { compiled, extractAll, split } from "./matching";

export interface TokenRule {
  /** By byte, 1 if it belongs in a token. None beyond ASCII does. */
  readonly inToken: Uint8Array;
  /** A shorter token is left out. */
  readonly shortest: number;
  /** Whether several separators in a row are one, or have empty tokens between them. */
  readonly mergesSeparators: boolean;
  /** The tokens of any text, by the regular expression. */
  readonly tokensOf: (text: string) => string[];
}

/** What matches one character, whatever stands around it: a class with none inside it, an escape, or the character. */
const ATOM = String.raw`\[(?!\^?\])(?:[^\\[\]]|\\[^Qc])+\]|\\[pP]\{\w+\}|\\[wWsSdDt]|\\[ -/:-@[-^{-~]|[\t\w !"#%&',/:;<=>@~-]`;
const ATOMS = new RegExp(String.raw`^(${ATOM})?(${ATOM})(|\+|\*|\{\d{1,4},\})$`);

/** For `regexp_extract_all` of a pattern such as `\w+`, `[a-z]{2,}` or `\p{L}[\p{L}\p{M}]*`. */
export function matchRule(pattern: string): TokenRule | undefined {
  const [, first, repeated, times] = atomsOf(pattern);
  if (!repeated || !times) return undefined;
  const shortest = Number(first !== undefined) + (times === "+" ? 1 : Number(times.slice(1, -2)));
  const inToken = tableOf(repeated, true);
  if (shortest === 0 || (first && tableOf(first, true).some((flag, byte) => flag !== inToken[byte])))
    return undefined;
  return { inToken, shortest, mergesSeparators: true, tokensOf: (text) => extractAll(text, pattern, 0) };
}

/** For `split` with no limit, at a pattern such as `,` or `\s+`. */
export function splitRule(pattern: string): TokenRule | undefined {
  const [, first, separator, times] = atomsOf(pattern);
  if (first || !separator || (times !== "" && times !== "+")) return undefined;
  const inToken = tableOf(separator, false);
  return {
    inToken,
    shortest: 0,
    mergesSeparators: times === "+",
    tokensOf: (text) => split(text, pattern, -1),
  };
}

/** None for an invalid pattern, which is for its function to report if a row ever reaches it. */
function atomsOf(pattern: string): readonly (string | undefined)[] {
  try {
    compiled(pattern);
  } catch {
    return [];
  }
  return ATOMS.exec(pattern) ?? [];
}

function tableOf(atom: string, matches: boolean): Uint8Array {
  const { regex } = compiled(atom);
  return new Uint8Array(256).map((_, byte) =>
    Number(byte < 128 && (String.fromCharCode(byte).search(regex) === 0) === matches),
  );
}
