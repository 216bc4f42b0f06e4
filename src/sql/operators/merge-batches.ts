import { type Batch, BATCH_ROWS } from "../../columnar/batch";
import { concat } from "../../columnar/selection";

/** Gathers small batches until they make one of a useful size. */
export function* mergeSmall(batches: Iterable<Batch>, size = BATCH_ROWS): Generator<Batch> {
  let parts: Batch[] = [];
  let rows = 0;
  const merged = (): Batch => (parts.length === 1 ? parts[0]! : concat(parts));
  for (const batch of batches) {
    if (rows > 0 && rows + batch.length > size) {
      yield merged();
      [parts, rows] = [[], 0];
    }
    parts.push(batch);
    rows += batch.length;
  }
  if (rows > 0) yield merged();
}

/** Below this many rows, the calls that a batch costs downstream outweigh a copy of it. */
const FEW_ROWS = BATCH_ROWS / 8;
/** Beyond this many, to gather more would spare next to no calls. */
const MOST_PARTS = 32;

/** As `mergeSmall`, but only for batches of a few rows, such as a selective join gives. */
export function* mergeTiny(batches: Iterable<Batch>): Generator<Batch> {
  const parts: Batch[] = [];
  let rows = 0;
  const merged = (): Batch => {
    rows = 0;
    return parts.length === 1 ? parts.pop()! : concat(parts.splice(0));
  };
  for (const batch of batches) {
    const isTiny = batch.length < FEW_ROWS;
    if (isTiny && batch.length > 0) parts.push(batch);
    if (isTiny ? (rows += batch.length) >= 4 * FEW_ROWS || parts.length === MOST_PARTS : rows > 0)
      yield merged();
    if (!isTiny) yield batch;
  }
  if (rows > 0) yield merged();
}
