/** Our read options under Spark's names. Its defaults are not ours, so every one is spelt out. */
import type { FormatName, ReadOptions } from "../../protocol/read-options";

/** No field is this text, so that a field in empty quotes is not taken for null. */
const NO_MARK = "\u0001\u0002";

export function sparkOptions(
  format: FormatName,
  options: ReadOptions,
  isEdgeList: boolean,
): Record<string, string> {
  const {
    basePath,
    sep = ",",
    quote = isEdgeList ? "" : '"',
    escape = quote,
    comment = isEdgeList ? "#" : "",
  } = options;
  const { encoding, header = true, trim = true, nullValue = NO_MARK, mode = "FAILFAST", multiLine } = options;
  const { dateFormat, timestampFormat, inferSchema } = options;
  const own = {
    csv: {
      ...{
        sep,
        quote,
        escape: escape || undefined,
        comment: comment || undefined,
        encoding,
        header,
        mode,
        inferSchema,
      },
      nullValue: inferSchema ? options.nullValue : nullValue,
      multiLine: multiLine ?? quote !== "",
      ignoreLeadingWhiteSpace: trim,
      ignoreTrailingWhiteSpace: trim,
      ...{ dateFormat, timestampFormat },
    },
    json: { encoding, mode, multiLine, dateFormat, timestampFormat },
    parquet: { mergeSchema: true },
  }[format as string];
  const entries = Object.entries({ ...own, basePath }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
}
