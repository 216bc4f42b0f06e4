/** What the formats that write a line for each row have in common. */
import { gzipSync } from "node:zlib";
import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { formatTimestamp } from "../../columnar/calendar";
import { type Formatter, formatterOf } from "../../columnar/text";
import type { DataType, Schema } from "../../columnar/types";
import type { OutputFormat, WriteOptions } from "./output-format";

/** Well below the longest string that V8 can hold. */
const MOST_CHARACTERS = 2 ** 24;

export interface Lines {
  readonly header?: string;
  lineAt(rows: Batch, row: number): string;
}

export function lineFormat(
  suffix: string,
  linesOf: (schema: Schema, options: WriteOptions, warn: (message: string) => void) => Lines,
): Omit<OutputFormat, "options" | "canHold"> {
  return {
    compressions: ["none", "uncompressed", "gzip"],
    extension: ({ compression }) => (compression === "gzip" ? `${suffix}.gz` : suffix),
    rowsAtOnce: () => BATCH_ROWS,
    encoder(schema, options, emit, warn) {
      const lines = linesOf(schema, options, warn);
      let text = lines.header === undefined ? "" : `${lines.header}\n`;
      let isStarted = false;
      // A gzip file may have any number of members, so each piece is packed by itself.
      const flush = (): void => {
        if (text === "" && isStarted) return;
        emit(options.compression === "gzip" ? gzipSync(text) : Buffer.from(text));
        [text, isStarted] = ["", true];
      };
      return {
        write(rows) {
          for (let row = 0; row < rows.length; row++) {
            text += `${lines.lineAt(rows, row)}\n`;
            if (text.length > MOST_CHARACTERS) flush();
          }
          flush();
        },
        finish: flush,
      };
    },
  };
}

/** As in Spark's files, but that a timestamp keeps its microseconds where Spark would drop them. */
export function fileFormatter(type: DataType): Formatter {
  if (type !== "timestamp") return formatterOf(type);
  return (cell) => {
    const [whole, fraction = ""] = formatTimestamp(cell as bigint).split(".");
    return `${whole!.replace(" ", "T")}.${fraction.padEnd(fraction.length > 3 ? 6 : 3, "0")}Z`;
  };
}
