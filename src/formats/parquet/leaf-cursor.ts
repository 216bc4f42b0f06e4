import { concat } from "../../columnar/selection";
import { stringCodes } from "../../columnar/string-codes";
import type { DataType } from "../../columnar/types";
import { allocate, type Cell, type Cells, flatVector, halvesOf, type Vector } from "../../columnar/vector";
import { check } from "./damage";
import type { Leaf } from "./layout";
import type { Page } from "./pages";

/** A place in the slots of one leaf. A page is read when its first slot is looked at. */
export class LeafCursor {
  private page: Page | undefined;
  private slot = 0;
  /** All the cells of the page, once `next` has asked for one. */
  private cells: Cells | undefined;
  private cell = 0;

  constructor(
    private readonly pages: Iterator<Page, void>,
    private readonly leaf: Leaf,
  ) {}

  get definition(): number {
    return this.current().definitions?.[this.slot] ?? this.leaf.definition;
  }

  /** 0 at the end, as at the start of any row. */
  get repetition(): number {
    return this.peek()?.repetitions?.[this.slot] ?? 0;
  }

  /** The next slot of a leaf in a nested column. */
  next(): Cell | null {
    const isNull = this.definition !== this.leaf.definition;
    this.slot++;
    return isNull ? null : (this.cells ??= this.page!.nextCells(this.page!.cellCount))[this.cell++]!;
  }

  /** The next slots of a leaf that is a column by itself. */
  vector(type: DataType, length: number): Vector {
    const parts = [];
    for (let left = length; left > 0;) {
      const page = this.current();
      const count = Math.min(left, page.slots - this.slot);
      const levels = page.definitions?.subarray(this.slot, this.slot + count);
      const part = levels ? withNulls(type, levels, page) : flatVector(type, page.nextCells(count));
      parts.push({ length: count, columns: [part] });
      this.slot += count;
      left -= count;
    }
    return (parts.length === 1 ? parts[0]! : concat(parts)).columns[0]!;
  }

  private current(): Page {
    const page = this.peek();
    check(page, "some rows are missing");
    return page;
  }

  private peek(): Page | undefined {
    if (this.page && this.slot < this.page.slots) return this.page;
    this.slot = this.cell = 0;
    this.cells = undefined;
    return (this.page = this.pages.next().value ?? undefined);
  }
}

/** A page stores no cell for a null, so its cells are spread over the rows whose level is 1. */
function withNulls(type: DataType, levels: Uint8Array, page: Page): Vector {
  const nulls = new Uint8Array(levels.length);
  let count = levels.length;
  for (let row = 0; row < levels.length; row++) count -= nulls[row] = Number(levels[row] !== 1);
  const cells = page.nextCells(count);
  if (count === levels.length) return flatVector(type, cells);
  const values = spread(cells, nulls, allocate(type, levels.length));
  const coded = stringCodes.get(cells);
  if (coded)
    stringCodes.set(values, {
      ...coded,
      codes: spread(coded.codes, nulls, new Int32Array(nulls.length).fill(-1)),
    });
  return flatVector(type, values, nulls);
}

function spread<T extends Cells>(cells: Cells, nulls: Uint8Array, target: T): T {
  // Numbers of 64 bits move as two words each, since a loop that met every kind of array would box them.
  if (cells instanceof BigInt64Array || cells instanceof Float64Array) {
    const [from, to] = [halvesOf(cells), halvesOf(target as Cells as Float64Array)];
    for (let row = 0, word = 0; word < from.length; row++) {
      if (nulls[row] === 1) continue;
      to[2 * row] = from[word++]!;
      to[2 * row + 1] = from[word++]!;
    }
  } else
    for (let row = 0, cell = 0; cell < cells.length; row++)
      if (nulls[row] === 0) (target as Cells)[row] = cells[cell++]!;
  return target;
}
