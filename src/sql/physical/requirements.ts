/** Gives an operator the input that it needs, by adding an Exchange or a Sort only where one is lacking. */
import type { SortKey } from "../expressions/comparator";
import type { Expression } from "../expressions/expression";
import { clusters, isSortedBy, ordersPartitions, type Partitioning, SINGLE_PARTITION } from "./arrangement";
import { areSame, isSame } from "./fingerprint";
import { above, type EquiJoin, type PhysicalPlan, type ShuffleOrigin } from "./physical-plan";

export type Pair<T> = readonly [T, T];

export function exchange(
  child: PhysicalPlan,
  partitioning: Partitioning,
  origin: ShuffleOrigin = "ENSURE_REQUIREMENTS",
): PhysicalPlan {
  return above(
    child,
    { kind: "Exchange", partitioning, origin },
    { partitionings: [partitioning], ordering: [] },
  );
}

/** With no keys, all the rows must be in one partition. */
export function clustered(child: PhysicalPlan, keys: readonly Expression[], count: number): PhysicalPlan {
  if (child.partitionings.some((own) => clusters(own, keys))) return child;
  return exchange(child, keys.length === 0 ? SINGLE_PARTITION : { by: "hash", keys, count });
}

export function inRanges(child: PhysicalPlan, keys: readonly SortKey[], count: number): PhysicalPlan {
  if (child.partitionings.some((own) => ordersPartitions(own, keys))) return child;
  return exchange(child, { by: "range", keys, count });
}

export function sorted(child: PhysicalPlan, keys: readonly SortKey[], global = false): PhysicalPlan {
  if (isSortedBy(child, keys)) return child;
  return above(child, { kind: "Sort", keys, global }, { ordering: keys.map((key) => [key]) });
}

export function isHashedBy({ partitionings }: PhysicalPlan, keys: readonly Expression[]): number | undefined {
  return partitionings.find((own) => own.by === "hash" && areSame(own.keys, keys))?.count;
}

/** The pairs of keys in the order by which a side is already hashed, if one is. */
export function alignKeys(sides: Pair<PhysicalPlan>, keys: EquiJoin["keys"]): EquiJoin["keys"] {
  for (const side of [0, 1] as const) {
    for (const own of sides[side].partitionings) {
      if (own.by !== "hash" || own.keys.length !== keys[side].length) continue;
      const order: number[] = [];
      for (const key of own.keys)
        order.push(keys[side].findIndex((other, i) => !order.includes(i) && isSame(key, other)));
      if (!order.includes(-1)) return [order.map((i) => keys[0][i]!), order.map((i) => keys[1][i]!)];
    }
  }
  return keys;
}

/**
 * Puts equal keys of both sides in partitions of the same number. As in Spark, a side that is hashed by just its
 * keys sets that number, unless it is small and both sides are being shuffled anyway; and a `repartition` that
 * does not fit is replaced.
 */
export function coPartitioned(
  sides: Pair<PhysicalPlan>,
  keys: EquiJoin["keys"],
  usual: number,
  areSmall: boolean,
): Pair<PhysicalPlan> {
  const inputs = sides.map((side, i) => clustered(side, keys[i]!, usual));
  if (areSmall && inputs.every(({ partitionings }) => partitionings.some(({ by }) => by === "single")))
    return sides;
  const offers = inputs.flatMap((input, i) => {
    const count = isHashedBy(input, keys[i]!);
    return count === undefined ? [] : [{ count, isSettled: input.operator.kind !== "Exchange" }];
  });
  const settled = offers.filter(({ isSettled }) => isSettled);
  const count =
    settled.length > 0
      ? Math.max(...settled.map((offer) => offer.count))
      : Math.max(usual, ...offers.map((offer) => offer.count));
  const fit = (side: 0 | 1): PhysicalPlan => {
    const input = inputs[side]!;
    if (isHashedBy(input, keys[side]) === count) return input;
    const partitioning = { by: "hash", keys: keys[side], count } as const;
    return input.operator.kind === "Exchange"
      ? exchange(input.children[0]!, partitioning, input.operator.origin)
      : exchange(input, partitioning);
  };
  return [fit(0), fit(1)];
}
