/** A regular expression for the words of lower-cased text. JavaScript and Java read it alike. */
export function tokenPattern(
  tokens: "letters" | "ascii" | "whitespace",
  minLength: number | undefined,
): string {
  switch (tokens) {
    case "letters":
      // A mark belongs to the letter before it: a separate accent, or a vowel sign of Hindi.
      return String.raw`\p{L}[\p{L}\p{M}]{${(minLength ?? 2) - 1},}`;
    case "ascii":
      return `[a-z]{${minLength ?? 2},}`;
    case "whitespace":
      return String.raw`[^\t-\r\x85\p{Z}]{${minLength ?? 1},}`;
  }
}
