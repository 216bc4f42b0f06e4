import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { type Vector, vectorOf } from "../../columnar/vector";
import { fileChanged } from "../input-file";
import { BATCH_BYTES } from "../records/record-format";
import type { Segment } from "../records/split-table";
import type { TextSource } from "../text-source";
import type { Column } from "./cell-parser";
import { ColumnDecoder, valueChecker } from "./column-decoder";
import { RowBlock } from "./row-block";
import { StringDecoder } from "./string-decoder";
import type { CsvLayout } from "./table-layout";

/** What fills each column of the table. */
export type CsvPlan = readonly (Column | "corrupt record")[];

type Decoder = Pick<ColumnDecoder, "begin" | "append" | "finish">;

export function* readCsv(
  source: TextSource,
  segment: Segment<CsvLayout>,
  plan: CsvPlan,
  columns: readonly number[],
): Generator<Batch> {
  const { mode } = segment.layout;
  const block = new RowBlock(source, segment.layout, segment);
  try {
    const wanted = columns.map((column) => plan[column]!);
    const decoders = wanted.map((column) => decoderOf(block, column));
    // Whether a row is bad depends on all its values, whichever are wanted.
    const checkValues =
      mode === "DROPMALFORMED" || wanted.includes("corrupt record") ? valueChecker(block) : undefined;
    for (let more = true; more;) {
      const end = block.scanner.nextOffset + BATCH_BYTES;
      const capacity = Math.min(BATCH_ROWS, segment.rowCount + 1);
      let length = 0;
      for (const decoder of decoders) decoder.begin(capacity);
      while (length < capacity && block.scanner.nextOffset < end && (more = block.next(capacity - length))) {
        checkValues?.();
        if (block.faults.size > 0 && mode === "FAILFAST") throw fileChanged(source.path);
        if (block.faults.size > 0 && mode === "DROPMALFORMED") block.dropBadRows();
        for (const decoder of decoders) decoder.append(length);
        length += block.length;
      }
      if (length > 0) yield { length, columns: decoders.map((decoder) => decoder.finish(length)) };
    }
  } finally {
    block.close();
  }
}

function decoderOf(block: RowBlock, column: CsvPlan[number]): Decoder {
  if (column === "corrupt record") return corruptRecords(block);
  return column.type === "string" ? new StringDecoder(block, column.field) : new ColumnDecoder(block, column);
}

function corruptRecords(block: RowBlock): Decoder {
  let records: (string | null)[] = [];
  return {
    begin: () => (records = []),
    append() {
      for (let row = 0; row < block.length; row++)
        records.push(block.faults.has(row) ? block.record(row) : null);
    },
    finish: (): Vector => vectorOf("string", records),
  };
}
