import type { DataType } from "../../columnar/types";
import { allocate, type Cell, type Cells, flatVector, type Vector } from "../../columnar/vector";
import { check } from "./damage";
import type { Leaf } from "./layout";
import type { Page } from "./pages";

/** A place in the slots of one leaf. A page is decoded when its first slot is looked at. */
export class LeafCursor {
  private page: Page | undefined;
  private slot = 0;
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

  next(): Cell | null {
    const isNull = this.definition !== this.leaf.definition;
    this.slot++;
    return isNull ? null : this.page!.cells[this.cell++]!;
  }

  /** The next slots of a leaf that is a column by itself. */
  vector(type: DataType, length: number): Vector {
    const values = allocate(type, length);
    let nulls: Uint8Array | undefined;
    for (let row = 0; row < length;) {
      const { slots, definitions, cells } = this.current();
      const count = Math.min(length - row, slots - this.slot);
      if (definitions) {
        nulls ??= new Uint8Array(length);
        let { cell } = this;
        for (let i = 0; i < count; i++) {
          if (definitions[this.slot + i] === 1) values[row + i] = cells[cell++]!;
          else nulls[row + i] = 1;
        }
        this.cell = cell;
      } else {
        copy(cells, this.cell, count, values, row);
        this.cell += count;
      }
      this.slot += count;
      row += count;
    }
    return flatVector(type, values, nulls?.includes(1) ? nulls : undefined);
  }

  private current(): Page {
    const page = this.peek();
    check(page, "some rows are missing");
    return page;
  }

  private peek(): Page | undefined {
    if (this.page && this.slot < this.page.slots) return this.page;
    this.slot = this.cell = 0;
    return (this.page = this.pages.next().value ?? undefined);
  }
}

function copy(source: Cells, from: number, count: number, target: Cells, to: number): void {
  if (Array.isArray(target)) for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  else (target as Float64Array).set((source as Float64Array).subarray(from, from + count), to);
}
