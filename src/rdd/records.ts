/** What executors do with chunks of records within one partition. */
import type { Input } from "./lineage/computation";

/** Records per chunk: enough to pay for a call per step, few enough to be garbage while still young. */
export const CHUNK_RECORDS = 1024;

export function* chunksOf<T>(records: Iterable<T>, size = CHUNK_RECORDS): Generator<T[]> {
  let chunk: T[] = [];
  for (const record of records) {
    if (chunk.push(record) < size) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

export function* recordsOf<T>(chunks: Iterable<T[]>): Generator<T> {
  for (const chunk of chunks) for (let i = 0; i < chunk.length; i++) yield chunk[i] as T;
}

export function readSplit<T>({ split }: Input): Iterable<T[]> {
  return chunksOf(split as T[]);
}

export function passThrough<T>({ chunks }: Input<T[]>): Iterable<T[]> {
  return chunks;
}

export function* map<T, U>({ chunks }: Input<T[]>, f: (record: T) => U): Generator<U[]> {
  for (const chunk of chunks) yield chunk.map((record) => f(record));
}

export function* filter<T>({ chunks }: Input<T[]>, f: (record: T) => unknown): Generator<T[]> {
  for (const chunk of chunks) yield chunk.filter((record) => f(record));
}

export function* flatMap<T, U>({ chunks }: Input<T[]>, f: (record: T) => Iterable<U>): Generator<U[]> {
  let output: U[] = [];
  for (const chunk of chunks) {
    for (const record of chunk) {
      for (const result of f(record)) {
        if (output.push(result) < CHUNK_RECORDS) continue;
        yield output;
        output = [];
      }
    }
  }
  yield output;
}

export function* mapPartitions<T, U>(
  { chunks }: Input<T[]>,
  f: (records: IterableIterator<T>) => Iterable<U>,
): Generator<U[]> {
  yield* chunksOf(f(recordsOf(chunks)));
}

export function collect<T>({ chunks }: Input<T[]>): T[] {
  const records: T[] = [];
  for (const chunk of chunks) for (const record of chunk) records.push(record);
  return records;
}

export function count({ chunks }: Input): number {
  let records = 0;
  for (const chunk of chunks) records += chunk.length;
  return records;
}
