/** LIKE patterns. Each piece between two `%` is found at its first place, so no pattern can make a match backtrack. */
import { sqlError } from "../../errors";

/** Its characters, with undefined for a `_`. */
type Piece = (string | undefined)[];

function piecesOf(pattern: string, escape: string): Piece[] {
  const pieces: Piece[] = [[]];
  const characters = Array.from(pattern);
  for (let at = 0; at < characters.length; at++) {
    const character = characters[at]!;
    if (character === escape) {
      const next = characters[++at];
      if (next !== "%" && next !== "_" && next !== escape)
        throw sqlError(
          `INVALID_FORMAT.${next === undefined ? "ESC_AT_THE_END" : "ESC_IN_THE_MIDDLE"}`,
          `In the pattern '${pattern}', ${escape} must come before %, _ or itself.`,
        );
      pieces.at(-1)!.push(next);
    } else if (character === "%") pieces.push([]);
    else pieces.at(-1)!.push(character === "_" ? undefined : character);
  }
  return pieces;
}

export function likeMatcher(pattern: string, escape: string): (text: string) => boolean {
  const pieces = piecesOf(pattern, escape);
  return pieces.some((piece) => piece.includes(undefined))
    ? wildMatcher(pieces)
    : plainMatcher(pieces.map((piece) => piece.join("")));
}

function plainMatcher([first = "", ...middle]: string[]): (text: string) => boolean {
  const last = middle.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    if (!text.startsWith(first) || !text.endsWith(last)) return false;
    let at = first.length;
    for (const piece of middle) {
      at = text.indexOf(piece, at);
      if (at === -1) return false;
      at += piece.length;
    }
    return at <= text.length - last.length;
  };
}

function wildMatcher(pieces: readonly Piece[]): (text: string) => boolean {
  const searches = pieces.map((piece, i) => {
    const source = piece
      .map((it) => (it === undefined ? "." : `\\u{${it.codePointAt(0)!.toString(16)}}`))
      .join("");
    return new RegExp(i === pieces.length - 1 ? `${source}$` : source, i === 0 ? "suy" : "sug");
  });
  return (text) => {
    let at = 0;
    for (const search of searches) {
      search.lastIndex = at;
      if (!search.test(text)) return false;
      at = search.lastIndex;
    }
    return true;
  };
}
