import type { Input } from "../lineage/computation";
import type { Dealt } from "../lineage/lineage";
import { Chunker } from "../memory/chunks";
import { SizeSampler } from "../memory/size";

/** Keeps a chunk open for each reducer. If those outgrow the task's memory, they all go out as they are. */
export function* dealRecords<T>(
  { chunks, task }: Input<T[]>,
  reducerOf: (record: T) => number,
): Generator<Dealt> {
  const claim = task.memory.claim();
  const sampler = new SizeSampler();
  let waiting = new Map<number, Chunker<T>>();
  function* flush(): Generator<Dealt> {
    for (const [reducer, chunker] of waiting) if (chunker.bytes > 0) yield [reducer, chunker.take()];
    waiting = new Map();
    claim.release();
  }
  for (const chunk of chunks) {
    for (const record of chunk) {
      const reducer = reducerOf(record);
      let chunker = waiting.get(reducer);
      if (!chunker) waiting.set(reducer, (chunker = new Chunker()));
      const bytes = sampler.next(record);
      const isShort = claim.grow(bytes);
      if (chunker.add(record, bytes)) {
        claim.grow(-chunker.bytes);
        yield [reducer, chunker.take()];
      } else if (isShort) {
        yield* flush();
      }
    }
  }
  yield* flush();
}
