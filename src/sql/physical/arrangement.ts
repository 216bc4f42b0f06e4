/** What is known of where a plan's rows are and of their order. It is what saves an Exchange or a Sort. */
import type { SortKey } from "../expressions/comparator";
import type { Expression, Projection } from "../expressions/expression";
import { fold, withChildren } from "../tree";
import { fingerprint, isSame } from "./fingerprint";

export type Partitioning = { readonly count: number } & (
  | { readonly by: "single" | "turns" }
  | { readonly by: "hash"; readonly keys: readonly Expression[] }
  | { readonly by: "range"; readonly keys: readonly SortKey[] }
);

export interface Arrangement {
  /** All of these hold at once: after an inner join, the rows are placed by the keys of either side. */
  readonly partitionings: readonly Partitioning[];
  /** The order within each partition. Each place lists keys that are equal in every row. */
  readonly ordering: readonly (readonly SortKey[])[];
}

export const SINGLE_PARTITION: Partitioning = { by: "single", count: 1 };
export const UNARRANGED: Arrangement = { partitionings: [], ordering: [] };

/** Spark's bound on the spellings of one partitioning, which aliases multiply. */
const MOST_SPELLINGS = 100;

function expressionsOfKeys(keys: readonly SortKey[]): Expression[] {
  return keys.map(({ expression }) => expression);
}

/** Whether rows that agree on `keys` are in one partition. */
export function clusters(partitioning: Partitioning, keys: readonly Expression[]): boolean {
  if (partitioning.by === "single" || (keys.length === 0 && partitioning.count === 1)) return true;
  if (partitioning.by !== "hash" && partitioning.by !== "range") return false;
  const own = partitioning.by === "hash" ? partitioning.keys : expressionsOfKeys(partitioning.keys);
  return own.every((expression) => keys.some((key) => isSame(expression, key)));
}

/** Whether sorting each partition by `keys` would sort the whole. */
export function ordersPartitions(partitioning: Partitioning, keys: readonly SortKey[]): boolean {
  if (partitioning.by !== "range") return partitioning.by === "single";
  return partitioning.keys.slice(0, keys.length).every((own, i) => isSameKey(own, keys[i]!));
}

export function isSortedBy({ ordering }: Arrangement, keys: readonly SortKey[]): boolean {
  return keys.every((key, i) => ordering[i]?.some((own) => isSameKey(own, key)));
}

function isSameKey(a: SortKey, b: SortKey): boolean {
  return a.descending === b.descending && a.nullsFirst === b.nullsFirst && isSame(a.expression, b.expression);
}

/** The same arrangement in the names of a projection's output. What needs a dropped column is forgotten. */
export function projectArrangement(input: Arrangement, projections: readonly Projection[]): Arrangement {
  if (input.partitionings.length + input.ordering.length === 0) return UNARRANGED;
  const aliases = new Map<string, Expression[]>();
  for (const { output, expression } of projections) {
    const key = fingerprint(expression);
    aliases.set(key, [...(aliases.get(key) ?? []), output]);
  }
  const spellings = (expression: Expression): Expression[] =>
    fold<Expression, Expression[]>(expression, (node, parts) => [
      ...(aliases.get(fingerprint(node)) ?? []),
      ...(node.kind === "attribute" ? [] : choices(parts).map((children) => withChildren(node, children))),
    ]);
  const keySpellings = (key: SortKey): SortKey[] =>
    spellings(key.expression).map((expression) => ({ ...key, expression }));

  const partitionings = input.partitionings.flatMap((own): Partitioning[] => {
    if (own.by === "hash") return choices(own.keys.map(spellings)).map((keys) => ({ ...own, keys }));
    if (own.by === "range") return choices(own.keys.map(keySpellings)).map((keys) => ({ ...own, keys }));
    return [own];
  });
  const ordering = input.ordering.map((equals) => equals.flatMap(keySpellings).slice(0, MOST_SPELLINGS));
  const lost = ordering.findIndex((equals) => equals.length === 0);
  return {
    partitionings: partitionings.slice(0, MOST_SPELLINGS),
    ordering: lost === -1 ? ordering : ordering.slice(0, lost),
  };
}

/** The ways to take one from each list. */
function choices<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>(
    (starts, list) =>
      starts.flatMap((start) => list.map((item) => [...start, item])).slice(0, MOST_SPELLINGS),
    [[]],
  );
}
