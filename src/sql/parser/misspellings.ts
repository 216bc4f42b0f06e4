import { distance } from "fastest-levenshtein";
import type { Token } from "./lexer";

const KEYWORDS =
  `SELECT DISTINCT FROM WHERE GROUP HAVING ORDER LIMIT OFFSET JOIN INNER OUTER LEFT RIGHT FULL CROSS USING
  UNION INTERSECT EXCEPT WINDOW OVER PARTITION BETWEEN LIKE ILIKE RLIKE CASE WHEN THEN ELSE DESC LATERAL VALUES
  TEMPORARY OPTIONS`.split(/\s+/);

/** Right as they are, though a letter away from one of those. */
const LOOKALIKES = ["NULL", "CAST", "DEC", "VALUE"];

const letters = (word: string): string => Array.from(word).sort().join("");

/** One letter wrong, or two swapped. */
function isSlip(word: string, keyword: string): boolean {
  if (word.length < 3 || Math.abs(word.length - keyword.length) > 1) return false;
  const edits = distance(word, keyword);
  return edits === 1 || (edits === 2 && letters(word) === letters(keyword));
}

/** A misspelt keyword reads as an alias, so the parser often stops one token after it. */
export function keywordAdvice(tokens: readonly (Token | undefined)[]): string {
  for (const token of tokens) {
    if (token?.kind !== "word" || [...KEYWORDS, ...LOOKALIKES].includes(token.key)) continue;
    const meant = KEYWORDS.find((keyword) => isSlip(token.key, keyword));
    if (meant) return ` Did you mean ${meant} for "${token.text}"?`;
  }
  return "";
}
