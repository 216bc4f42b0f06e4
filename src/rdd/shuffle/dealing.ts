import type { TaskResources } from "../lineage/computation";
import type { Dealt } from "../lineage/lineage";
import type { Claim } from "../memory/account";
import { Chunker } from "../memory/chunks";
import { SizeSampler } from "../memory/size";

/** Keeps a chunk open for each reducer. If those outgrow the task's memory, they all go out as they are. */
export function* dealRecords<T>(
  chunks: Iterable<T[]>,
  task: TaskResources,
  reducersOf: (chunk: readonly T[]) => ArrayLike<number>,
): Generator<Dealt> {
  const dealer = new Dealer<T>(task.memory.claim());
  for (const chunk of chunks) yield* dealer.deal(chunk, reducersOf(chunk));
  yield* dealer.flush();
}

class Dealer<T> {
  private readonly sampler = new SizeSampler();
  /** By reducer. */
  private open: (Chunker<T> | undefined)[] = [];

  constructor(private readonly claim: Claim) {}

  /** Gives the chunks that are to go out. */
  deal(records: readonly T[], reducers: ArrayLike<number>): Dealt[] {
    const { open, sampler } = this;
    const full: Dealt[] = [];
    let grown = 0;
    for (let row = 0; row < records.length; row++) {
      const chunker = (open[reducers[row]!] ??= new Chunker());
      const bytes = sampler.next(records[row]);
      grown += bytes;
      if (!chunker.add(records[row] as T, bytes)) continue;
      grown -= chunker.bytes;
      full.push([reducers[row]!, chunker.take()]);
    }
    return this.claim.grow(grown) ? full.concat(this.flush()) : full;
  }

  flush(): Dealt[] {
    const rest = this.open.flatMap((chunker, reducer): Dealt[] =>
      chunker?.bytes ? [[reducer, chunker.take()]] : [],
    );
    this.open = [];
    this.claim.release();
    return rest;
  }
}
