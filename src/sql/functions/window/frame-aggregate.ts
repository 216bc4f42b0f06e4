/** Any aggregate function over each row's frame. */
import { BATCH_ROWS } from "../../../columnar/batch";
import { type Cell, type Vector, vectorOf } from "../../../columnar/vector";
import type { Aggregate } from "../aggregate/accumulator";
import { nullMaskOf, UpdateQueue } from "../aggregate/updates";
import type { Analytic, Spans } from "./definition";
import { SegmentTree } from "./segment-tree";

export function overFrames(aggregate: Aggregate): Analytic {
  return {
    inputs: aggregate.inputs,
    type: aggregate.type,
    nullable: !aggregate.isNeverNull,
    compute: (inputs, rows) => {
      const frames = rows.frames();
      const results = onlyGrow(frames)
        ? running(aggregate, inputs, frames)
        : sliding(aggregate, inputs, frames);
      return vectorOf(aggregate.type, results);
    },
  };
}

/** Whether each frame extends the one before, or shares no row with it. */
function onlyGrow({ starts, ends }: Spans): boolean {
  return starts.every((start, row) => row === 0 || start === starts[row - 1] || start >= ends[row - 1]!);
}

/** Adds each row once. A frame that starts anew is a new group. */
function running(aggregate: Aggregate, inputs: readonly Vector[], { starts, ends }: Spans): (Cell | null)[] {
  const accumulator = aggregate.create();
  const isLeftOut = nullMaskOf(aggregate, inputs);
  const queue = new UpdateQueue((updates) => accumulator.add(inputs, updates));
  const results: (Cell | null)[] = [];
  for (let row = 0, group = -1, next = 0; row < starts.length; row++) {
    if (row === 0 || starts[row] !== starts[row - 1]) {
      accumulator.reserve(++group + 1);
      next = starts[row]!;
    } else if (ends[row] === ends[row - 1]) {
      results.push(results[row - 1] as Cell | null);
      continue;
    }
    for (; next < ends[row]!; next++) if (!isLeftOut?.[next]) queue.push(next, group);
    queue.flush();
    results.push(accumulator.result(group));
  }
  return results;
}

/** Each frame is a group of its own, put together from the nodes of a tree. */
function sliding(aggregate: Aggregate, inputs: readonly Vector[], frames: Spans): (Cell | null)[] {
  const tree = new SegmentTree(aggregate, inputs, frames);
  const results: (Cell | null)[] = [];
  const step = aggregate.isHolistic ? 1 : BATCH_ROWS;
  for (let first = 0; first < frames.starts.length; first += step) {
    const some = {
      starts: frames.starts.subarray(first, first + step),
      ends: frames.ends.subarray(first, first + step),
    };
    const accumulator = tree.aggregateEach(some);
    for (let group = 0; group < some.starts.length; group++) results.push(accumulator.result(group));
  }
  return results;
}
