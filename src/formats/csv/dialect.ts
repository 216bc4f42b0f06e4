import type { Encoding } from "../encoding";

/** All that the scanner must know to cut a file into fields. Each part is named after the option that sets it. */
export interface Dialect {
  readonly encoding: Encoding;
  readonly sep: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trim: boolean;
}

/** As `sep`, it stands for any run of spaces and tabs. */
export const WHITESPACE = " ";

/** An escape counts only before a quote or another escape, so the backslash of `C:\data` stays. */
export function withoutEscapes(text: string, { quote, escape }: Dialect): string {
  if (!text.includes(escape)) return text;
  if (escape === quote) return text.split(quote + quote).join(quote);
  return text
    .split(escape + escape)
    .map((piece) => piece.split(escape + quote).join(quote))
    .join(escape);
}
