/** The executors' half of `cogroup`: the values of each key, side by side, and the records that are made of them. */
import type { Input } from "../lineage/computation";
import { Chunker } from "../memory/chunks";
import type { Combiner } from "../memory/combining-table";
import { combineExternally } from "../memory/external-combine";
import { type Fold, HashMerge, type Run } from "../shuffle/hash-order";
import { GROUPING } from "./shuffling";

export type Tagged = readonly [side: number, value: unknown];

/** What a dependency holds: one side, in hash order or not, or the tagged values of all the sides that were moved. */
export type Holding =
  { readonly kind: "ordered" | "unordered"; readonly side: number } | { readonly kind: "tagged" };

/** Turns one key's values, side by side, into output records. */
export type Emit<K, U> = (key: K, left: unknown[], right: unknown[]) => Iterable<U>;

/** Null for a side with no values. */
type Groups = [left: unknown[] | null, right: unknown[] | null];

/** A side that is in hash order streams by. Any other is grouped first, which puts it in that order. */
export function* groupSides<K, U>(
  { dependencies, task }: Input,
  holdings: readonly Holding[],
  emit: Emit<K, U>,
): Generator<U[]> {
  const runs = holdings.map(({ kind }, i): Run<K, unknown> => {
    const pairs = dependencies[i] as Run<K, never>;
    if (kind === "ordered") return pairs;
    return kind === "tagged"
      ? combineExternally(pairs, BY_TAG, task)
      : combineExternally(pairs, GROUPING, task);
  });
  const keys = new HashMerge<K, unknown, Groups>(runs, foldOf(holdings));
  const output = new Chunker<U>();
  try {
    for (let pair; (pair = keys.next());) {
      const records = emit(pair[0], pair[1][0] ?? [], pair[1][1] ?? []);
      if (Array.isArray(records)) {
        for (let i = 0; i < records.length; i++) if (output.add(records[i] as U)) yield output.take();
      } else {
        for (const record of records) if (output.add(record)) yield output.take();
      }
    }
    yield output.take();
  } finally {
    keys.close();
  }
}

function foldOf(holdings: readonly Holding[]): Fold<unknown, Groups> {
  function add(groups: Groups, value: unknown, run: number): Groups {
    const holding = holdings[run]!;
    if (holding.kind === "tagged") return BY_TAG.merge(groups, value as Groups);
    if (holding.kind === "ordered") return append(groups, holding.side, value);
    groups[holding.side] = value as unknown[];
    return groups;
  }
  return { create: (value, run) => add([null, null], value, run), add };
}

const BY_TAG: Combiner<Tagged, Groups> = {
  create: (tagged) => append([null, null], tagged[0], tagged[1]),
  add: (groups, tagged) => append(groups, tagged[0], tagged[1]),
  merge: (groups, more) => [concatenated(groups[0], more[0]), concatenated(groups[1], more[1])],
};

function append(groups: Groups, side: number, value: unknown): Groups {
  const values = groups[side];
  if (values) values.push(value);
  else groups[side] = [value];
  return groups;
}

function concatenated(values: unknown[] | null, more: unknown[] | null): unknown[] | null {
  return values && more ? GROUPING.merge(values, more) : (values ?? more);
}

export function emitGroups<K>(key: K, left: unknown[], right: unknown[]): [K, unknown[][]][] {
  return [[key, [left, right]]];
}

export const join: Emit<unknown, unknown> = (key, left, right) =>
  left.length === 1 && right.length === 1 ? [[key, [left[0], right[0]]]] : product(key, left, right);

/** Lazy, since it can be far larger than both sides. */
function* product<K>(key: K, left: readonly unknown[], right: readonly unknown[]): Generator<[K, unknown[]]> {
  for (let i = 0; i < left.length; i++)
    for (let j = 0; j < right.length; j++) yield [key, [left[i], right[j]]];
}

const orNull = (values: unknown[]): unknown[] => (values.length > 0 ? values : [null]);

export const leftOuterJoin: Emit<unknown, unknown> = (key, left, right) => join(key, left, orNull(right));
export const rightOuterJoin: Emit<unknown, unknown> = (key, left, right) => join(key, orNull(left), right);
export const fullOuterJoin: Emit<unknown, unknown> = (key, left, right) =>
  join(key, orNull(left), orNull(right));

export const emitIfInBoth: Emit<unknown, unknown> = (key, left, right) =>
  left.length > 0 && right.length > 0 ? [key] : [];
export const emitIfOnlyLeft: Emit<unknown, unknown> = (key, left, right) =>
  right.length === 0 ? left.map(() => key) : [];
