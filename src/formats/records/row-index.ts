/** Where a row starts. */
export interface Checkpoint {
  readonly row: number;
  readonly offset: number;
}

const MOST_CHECKPOINTS = 64;

/** Notes every row of a short range, and every 2nd, 4th, 8th… of a longer one, so that its size is bounded. */
export class RowIndexer {
  checkpoints: Checkpoint[] = [];
  rowCount = 0;
  private stride = 1;

  /** Adds `count` rows. `offsetOf` tells where one of them starts, and is asked for few. */
  add(count: number, offsetOf: (row: number) => number): void {
    const first = this.rowCount;
    this.rowCount += count;
    for (let row; (row = this.checkpoints.length * this.stride) < this.rowCount;) {
      this.checkpoints.push({ row, offset: offsetOf(row - first) });
      if (this.checkpoints.length === MOST_CHECKPOINTS) {
        this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0);
        this.stride *= 2;
      }
    }
  }
}

/** The last checkpoint at or before `row`. */
export function checkpointBefore(checkpoints: readonly Checkpoint[], row: number): Checkpoint {
  let low = 0;
  let high = checkpoints.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (checkpoints[middle]!.row <= row) low = middle;
    else high = middle - 1;
  }
  return checkpoints[low]!;
}
