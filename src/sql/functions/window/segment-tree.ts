import type { Vector } from "../../../columnar/vector";
import type { Accumulator, Aggregate } from "../aggregate/accumulator";
import { nullMaskOf, statesOf, UpdateQueue } from "../aggregate/updates";
import type { Spans } from "./definition";

const FAN_OUT = 8;

/**
 * Level 0 is the rows, and a node of each higher level is the state of `FAN_OUT` nodes beneath. A frame of w rows
 * then costs O(log w) merges. Nothing is ever subtracted, so it serves `max` too, and a sum keeps no trace of a
 * huge value that has left the frame. A holistic aggregate gains nothing by it, and has only level 0.
 */
export class SegmentTree {
  private readonly levels: (readonly Vector[])[];
  private readonly isLeftOut: Uint8Array | undefined;
  private target!: Accumulator;
  private readonly queues: UpdateQueue[] = [];

  constructor(
    private readonly aggregate: Aggregate,
    inputs: readonly Vector[],
    frames: Spans,
  ) {
    this.levels = [inputs];
    this.isLeftOut = nullMaskOf(aggregate, inputs);
    this.queues.push(new UpdateQueue((updates) => this.target.add(inputs, updates)));
    const widest = frames.starts.reduce((most, start, row) => Math.max(most, frames.ends[row]! - start), 0);
    if (aggregate.isHolistic) return;
    for (let width = FAN_OUT; 2 * width <= widest; width *= FAN_OUT) this.addLevel(width, frames);
  }

  /** Group `i` of the result has seen the rows of span `i`, in order. */
  aggregateEach({ starts, ends }: Spans): Accumulator {
    this.begin(starts.length);
    this.cover(0, starts, ends);
    return this.target;
  }

  private begin(groupCount: number): void {
    this.target = this.aggregate.create();
    this.target.reserve(groupCount);
  }

  /** A node that lies in no frame stays empty: its sum might overflow where no frame's does. */
  private addLevel(width: number, { starts, ends }: Spans): void {
    const beneath = this.levels.length - 1;
    const nodeCount = Math.floor(starts.length / width);
    this.begin(nodeCount);
    for (let node = 0, row = 0, reach = 0; node < nodeCount; node++) {
      while (row < starts.length && starts[row]! <= node * width) reach = ends[row++]!;
      if (reach >= (node + 1) * width) this.feed(beneath, node * FAN_OUT, (node + 1) * FAN_OUT, node);
    }
    this.queues[beneath]!.flush();
    const states = statesOf(this.aggregate, this.target, 0, nodeCount);
    this.levels.push(states);
    this.queues.push(new UpdateQueue((updates) => this.target.merge(states, updates)));
  }

  /** The nodes before the first whole parent, then the parents, then the nodes after the last. */
  private cover(level: number, starts: Int32Array, ends: Int32Array): void {
    const queue = this.queues[level]!;
    if (level === this.levels.length - 1) {
      starts.forEach((start, group) => this.feed(level, start, ends[group]!, group));
      queue.flush();
      return;
    }
    const firstParents = starts.map((start) => Math.ceil(start / FAN_OUT));
    const endParents = ends.map((end, group) => Math.max(firstParents[group]!, Math.floor(end / FAN_OUT)));
    starts.forEach((start, group) =>
      this.feed(level, start, Math.min(ends[group]!, firstParents[group]! * FAN_OUT), group),
    );
    queue.flush();
    this.cover(level + 1, firstParents, endParents);
    ends.forEach((end, group) => this.feed(level, endParents[group]! * FAN_OUT, end, group));
    queue.flush();
  }

  private feed(level: number, start: number, end: number, group: number): void {
    const queue = this.queues[level]!;
    const isLeftOut = level === 0 ? this.isLeftOut : undefined;
    for (let node = start; node < end; node++) if (!isLeftOut?.[node]) queue.push(node, group);
  }
}
