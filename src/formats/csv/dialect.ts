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

/** The dialect in which a record is a line, whatever it holds. */
export function plainLines(encoding: Encoding): Dialect {
  return { encoding, sep: "", quote: "", escape: "", comment: "", trim: false };
}

/** A value or an option as a message shows it: quoted, escaped and short. */
export function shown(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
