/** Where a row starts. */
export interface Checkpoint {
  readonly row: number;
  readonly offset: number;
  readonly line: number;
}

const MOST_CHECKPOINTS = 512;

/** Notes every row of a short range, and every 2nd, 4th, 8th… of a longer one, so that its size is bounded. */
export class RowIndexer {
  checkpoints: Checkpoint[] = [];
  rowCount = 0;
  private stride = 1;

  add(offset: number, line: number): void {
    const row = this.rowCount++;
    if ((row & (this.stride - 1)) !== 0) return;
    if (this.checkpoints.length === MOST_CHECKPOINTS) {
      this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0);
      this.stride *= 2;
    }
    this.checkpoints.push({ row, offset, line });
  }
}

/** The position of the last checkpoint at or before `row`. */
export function checkpointBefore(checkpoints: readonly Checkpoint[], row: number): number {
  let low = 0;
  let high = checkpoints.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (checkpoints[middle]!.row <= row) low = middle;
    else high = middle - 1;
  }
  return low;
}
