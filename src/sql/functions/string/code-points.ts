/** Spark counts characters in code points, and JavaScript in UTF-16 units. Most text has no surrogate, and they agree. */
const SURROGATE = /[\ud800-\udfff]/;

/** Something to index and measure by character. */
export function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

export const lengthOf = (text: string): number => charactersOf(text).length;

/** `position` counts from 1, or from the end when negative. */
export function substring(text: string, position: number, length = Infinity): string {
  const characters = charactersOf(text);
  const start = position > 0 ? position - 1 : position < 0 ? characters.length + position : 0;
  const part = characters.slice(Math.max(start, 0), Math.max(start + length, 0));
  return typeof part === "string" ? part : part.join("");
}
