/** Three ways to join RDDs by hand. Each gives a (category, value) pair for every joined row. */
import type { Rdd } from "../../../rdd/rdd";
import type { Session } from "../../../sql/api/session";
import { type Key, type Ranked, topOfRdd } from "../ranking";
import { merged, sumOf, tallyOf } from "../tally";
import type { JoinParams } from "./parameters";
import type { Sides } from "./sides";

type Values = Rdd<[Key, number | null]>;
type Categories = Rdd<[Key, Key]>;

export async function rddJoin(
  session: Session,
  sides: Sides,
  { strategy, how, top }: JoinParams,
): Promise<Ranked[]> {
  const left: Values = sides.left.rdd.map(({ key, value }) => [key as Key, value as number | null]);
  // To an RDD null is a key like any other, but in SQL it matches nothing.
  const right: Categories = sides.right
    .filter("key IS NOT NULL")
    .rdd.map(({ key, category }) => [key as Key, category as Key]);
  const isOuter = how === "left";
  const joined =
    strategy === "reduce-side"
      ? reduceSide(left, right, isOuter)
      : await (strategy === "replicated-right" ? replicatingRight : replicatingLeft)(
          session,
          left,
          right,
          isOuter,
        );
  const sums = joined
    .mapValues((value) => tallyOf([value]))
    .reduceByKey(merged)
    .mapValues(sumOf);
  return topOfRdd(sums, top);
}

/** Both sides are shuffled by key, so that the rows of one key meet in one task. */
function reduceSide(left: Values, right: Categories, isOuter: boolean): Values {
  const joined = isOuter ? left.leftOuterJoin(right) : left.join(right);
  return (joined as Rdd<[Key, [number | null, Key | undefined]]>).map(([, [value, category]]) => [
    category ?? null,
    value,
  ]);
}

/** Every task gets all of the right side, so the left side stays where it is. */
async function replicatingRight(
  session: Session,
  left: Values,
  right: Categories,
  isOuter: boolean,
): Promise<Values> {
  const table = session.broadcast(await hashTable(right), "right side");
  const unmatched: Key[] = isOuter ? [null] : [];
  return left.flatMap(([key, value]) =>
    (table.value.get(key) ?? unmatched).map((category): [Key, number | null] => [category, value]),
  );
}

/**
 * Every task gets all of the left side. None sees all of the right side, so none can tell that a left row has no
 * match: a left join takes one more job to find those. That is why Spark never broadcasts its left side.
 */
async function replicatingLeft(
  session: Session,
  left: Values,
  right: Categories,
  isOuter: boolean,
): Promise<Values> {
  const table = session.broadcast(await hashTable(left), "left side");
  const matched = right.flatMap(([key, category]) =>
    (table.value.get(key) ?? []).map((value): [Key, number | null] => [category, value]),
  );
  if (!isOuter) return matched;
  const found = await right
    .keys()
    .filter((key) => table.value.has(key))
    .countByValue();
  const unmatched = [...table.value].flatMap(([key, values]) => (found.has(key) ? [] : values));
  return matched.union(session.parallelize(unmatched).map((value): [Key, number | null] => [null, value]));
}

/** Each task groups its own rows and the driver merges the groups, so nothing is shuffled. */
function hashTable<V>(pairs: Rdd<[Key, V]>): Promise<Map<Key, V[]>> {
  return pairs.aggregate(
    new Map<Key, V[]>(),
    (table, [key, value]) => {
      const values = table.get(key);
      if (values) values.push(value);
      else table.set(key, [value]);
      return table;
    },
    (table, more) => {
      for (const [key, values] of more) table.set(key, table.get(key)?.concat(values) ?? values);
      return table;
    },
  );
}
