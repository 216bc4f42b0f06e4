import { distance } from "fastest-levenshtein";

export interface Correction {
  /** What the name was meant to be. */
  readonly meant: string;
  /** The part of the underlined text to replace, and its replacement. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const NAME = /(?:`(?:[^`]|``)*`|[\p{L}\p{N}_]+)/gu;
const PATH_STEP = /[^`'"/\\]+/g;
/** As far as a suggestion ever is from what was written. */
const MOST_EDITS = 2;

/** Where the suggestion that ends a message goes in the underlined text, which may be a whole call or clause. */
export function correctionFor(message: string, underlined: string): Correction | undefined {
  const meant = /Did you mean "(.*)"\?$/s.exec(message)?.[1];
  if (meant === undefined) return undefined;
  const isPath = /^(There is no file|No file matches)/.test(message);
  const names = [...underlined.matchAll(isPath ? PATH_STEP : NAME)];
  const candidates = names.flatMap((_, first) =>
    // `o.prise` is two names, and the suggestion covers both.
    [1, meant.split(".").length].flatMap((count) => {
      const parts = names.slice(first, first + count);
      const [start, end] = [parts[0]!.index, parts.at(-1)!.index + parts.at(-1)![0].length];
      if (parts.length < count || parts.slice(1).some(({ index }) => underlined[index - 1] !== "."))
        return [];
      const written = parts.map(([name]) => unquoted(name)).join(".");
      const edits = distance(written.toLowerCase(), meant.toLowerCase());
      return written === meant || edits > MOST_EDITS ? [] : [{ start, end, count, edits }];
    }),
  );
  const [best] = candidates.sort((a, b) => a.edits - b.edits);
  if (!best) return undefined;
  const parts = best.count > 1 ? meant.split(".") : [meant];
  return { meant, start: best.start, end: best.end, text: isPath ? meant : parts.map(quoted).join(".") };
}

const unquoted = (name: string): string =>
  name.startsWith("`") ? name.slice(1, -1).replaceAll("``", "`") : name;
const quoted = (name: string): string =>
  /^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
