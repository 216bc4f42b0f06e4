import { SizeSampler } from "./size";

/** Enough records to pay for a call for each step, and few enough to be garbage while still young. */
const CHUNK_RECORDS = 1024;
const CHUNK_BYTES = 256 * 1024;

/** An empty array that is already of V8's most general kind. A `push` that meets only that kind is inlined. */
export function listOfAnything<T>(): T[] {
  const list = [null];
  list.pop();
  return list as T[];
}

/** Gathers records into chunks bounded in count and in size: a thousand groups can be gigabytes. */
export class Chunker<T> {
  bytes = 0;
  private records = listOfAnything<T>();
  private readonly sampler = new SizeSampler();

  /** Whether the chunk is now full. */
  add(record: T, bytes = this.sampler.next(record)): boolean {
    this.bytes += bytes;
    return this.records.push(record) >= CHUNK_RECORDS || this.bytes >= CHUNK_BYTES;
  }

  take(): T[] {
    const { records } = this;
    this.records = listOfAnything();
    this.bytes = 0;
    return records;
  }
}

/** `sizeOf` is for records whose sizes are too uneven to sample. */
export function* chunksOf<T>(records: Iterable<T>, sizeOf?: (record: T) => number): Generator<T[]> {
  const chunker = new Chunker<T>();
  for (const record of records) if (chunker.add(record, sizeOf?.(record))) yield chunker.take();
  if (chunker.bytes > 0) yield chunker.take();
}

export function* recordsOf<T>(chunks: Iterable<readonly T[]>): Generator<T> {
  for (const chunk of chunks) for (let i = 0; i < chunk.length; i++) yield chunk[i] as T;
}
