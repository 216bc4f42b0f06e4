import { hasherOf } from "../../../columnar/hash";
import { orderOf } from "../../../columnar/ordering";
import type { DataType } from "../../../columnar/types";
import { type Cell, storageOf } from "../../../columnar/vector";
import { estimateElement } from "../../../rdd/memory/size";
import { withoutNegativeZero } from "../collection/cell-key";

const ENTRY_BYTES = 40;

/** Numbers the distinct cells of a type from 0, in order of arrival. 0 and -0 are one cell, and so are all NaNs. */
export class Dictionary {
  readonly cells: Cell[] = [];
  bytes = 0;
  /** By cell, or by hash where cells are objects. The code of an object whose hash is taken is under the next. */
  private readonly codes = new Map<Cell, number>();
  private readonly holdsObjects: boolean;

  constructor(private readonly type: DataType) {
    this.holdsObjects = storageOf(type) === "bytes" || storageOf(type) === "nested";
  }

  codeOf(cell: Cell): number {
    const key = this.holdsObjects ? this.keyOf(cell) : cell;
    return this.codes.get(key) ?? this.add(key, cell);
  }

  private keyOf(cell: Cell): number {
    const order = orderOf(this.type);
    for (let key = hasherOf(this.type)(cell, 0); ; key++) {
      const code = this.codes.get(key);
      if (code === undefined || order(this.cells[code]!, cell) === 0) return key;
    }
  }

  private add(key: Cell, cell: Cell): number {
    this.codes.set(key, this.cells.length);
    this.bytes += ENTRY_BYTES + estimateElement(cell);
    return this.cells.push(withoutNegativeZero(cell)!) - 1;
  }
}
