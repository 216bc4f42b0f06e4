/** Parquet stores a level for each row, which is 0 for a null, and a value for the other rows only. */
import { take } from "../../columnar/selection";
import { type Cells, flatVector, type Vector } from "../../columnar/vector";

const PAGE_BYTES = 1024 * 1024;
/** A number, or the length of a text, takes no more. */
const VALUE_BYTES = 8;

export interface Rows {
  readonly levels: Uint8Array;
  readonly cells: Cells;
}

export function withoutNulls({ type, values, nulls }: Vector): Rows {
  const { length } = values;
  const levels = new Uint8Array(length).fill(1);
  if (!nulls) return { levels, cells: values };
  const rows = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    rows[count] = row;
    count += levels[row] = 1 - nulls[row]!;
  }
  const present = take({ length, columns: [flatVector(type, values)] }, rows.subarray(0, count));
  return { levels, cells: present.columns[0]!.values };
}

/** A reader holds a page of each column at a time, so a page ends once it has about a megabyte. */
export function rowsInPages(levels: Uint8Array, cells: Cells): Rows[] {
  const texts = typeof cells[0] === "string" ? (cells as string[]) : undefined;
  const pages: Rows[] = [];
  for (let row = 0, cell = 0; row < levels.length;) {
    const [firstRow, firstCell] = [row, cell];
    for (let bytes = 0; row < levels.length && bytes < PAGE_BYTES; row++) {
      if (levels[row] === 0) continue;
      bytes += VALUE_BYTES + (texts ? texts[cell]!.length : 0);
      cell++;
    }
    pages.push({ levels: levels.subarray(firstRow, row), cells: (cells as string[]).slice(firstCell, cell) });
  }
  return pages;
}
