/** The table, the sort and the merge that combining rests on, against a Map and Array's sort. */
import { expect, test } from "vitest";
import { CombiningTable } from "../../../src/rdd/memory/combining-table";
import { orderOf } from "../../../src/rdd/memory/radix-sort";
import { HashMerge } from "../../../src/rdd/shuffle/hash-order";
import { KeyIndex } from "../../../src/rdd/shuffle/key-index";
import { hashKey } from "../../../src/rdd/shuffle/keys";
import { startSession } from "../../support/engine";
import { seededRandom } from "../../support/random";

/** "Aa", "BB" and 2112 share Java's hash, and so do [1] and "[1,]". Some strings differ only where a table packs them. */
const ODD_KEYS = [
  "Aa",
  "BB",
  2112,
  2112n,
  [1],
  "[1,]",
  "\0",
  "\0\0",
  "\u0001\0",
  "Ā",
  "é",
  "abcdefghijk",
  "Abcdefghijk",
  "abcdefghijkl",

  0,
  "",
  null,
  0.5,
  "x".repeat(40),

  [1, 0],
  [1n, -0],
  [1, 0, 0],
  [1, 0n, 0],
  [0, 1],
  [1, "0"],
  [1, null],
  [1, 0.5],
  [1, 2 ** 32],
  [1, 0, 0, 0],
];
const nameOf = (key) => JSON.stringify(key, (_, part) => (typeof part === "bigint" ? Number(part) : part));

function keysOf(random, count) {
  return Array.from({ length: count }, () => {
    const [kind, n] = [random(), Math.floor(random() * 300) - 150];
    if (kind > 0.9) return [n % 7, n >> 4, n % 2].slice(n % 3 === 0 ? 1 : 0);
    return kind < 0.2 ? ODD_KEYS[(n + 150) % ODD_KEYS.length] : kind < 0.6 ? n * 2 ** 23 : `w${n}`;
  });
}

test("an index numbers keys as a Map of their texts does", () => {
  const keys = keysOf(seededRandom(1), 5000);
  const names = [...new Set(keys.map(nameOf))];
  const index = new KeyIndex();
  expect(keys.map((key) => index.indexOf(key))).toEqual(keys.map((key) => names.indexOf(nameOf(key))));
  expect(index.keys.map(nameOf)).toEqual(names);
});

test.each([1, 2048, 2049, 2 ** 22 + 1, 2 ** 32])("values that span %d are sorted stably", (span) => {
  const random = seededRandom(span % 1000);
  for (const length of [0, 5, 3000]) {
    const values = Int32Array.from(
      { length },
      (_, i) => (i < 2 ? i * (span - 1) : Math.floor(random() * span)) - 2 ** 31,
    );
    expect([...orderOf(values)]).toEqual([...values.keys()].sort((a, b) => values[a] - values[b]));
  }
});

test.each([0, 1, 2, 7])("a merge of %d runs groups as a sort of all their pairs does", (count) => {
  const random = seededRandom(count);
  const byHash = (pairs) => pairs.toSorted(([a], [b]) => hashKey(a) - hashKey(b));
  const runs = Array.from({ length: count }, (_, run) =>
    byHash(keysOf(random, run === 3 ? 0 : 400).map((key, i) => [key, `${run}:${i}`])),
  );
  const expected = new Map();
  for (const [key, value] of byHash(runs.flat()))
    expected.set(nameOf(key), [...(expected.get(nameOf(key)) ?? []), value]);

  const merge = new HashMerge(
    runs.map((pairs) => [pairs.slice(0, 90), [], pairs.slice(90)]),
    { create: (value) => [value], add: (values, value) => [...values, value] },
  );
  const merged = [];
  for (let pair; (pair = merge.next());) merged.push([nameOf(pair[0]), pair[1]]);
  expect(merged).toEqual([...expected]);
});

test("an unsafe bigint and the number that prints like it are two keys, however they meet", async () => {
  const { session } = startSession();
  const pairs = [2 ** 60, BigInt(String(2 ** 60)), NaN, NaN, 0, -0, 7, 7n].map((key) => [key, 1]);
  for (const partitions of [1, 8, 40]) {
    const counts = session.parallelize(pairs, partitions).reduceByKey((a, b) => a + b, 1);
    expect((await counts.values().collect()).sort()).toEqual([1, 1, 2, 2, 2]);
  }
});

test("a zero that is a list keeps its other fields", async () => {
  const zero = Object.assign([], { limit: 2 });
  const firstFew = (list, n) => (list.length < list.limit && list.push(n), list);
  const pairs = startSession().session.parallelize(
    [1, 2, 3].map((n) => ["k", n]),
    1,
  );
  expect(await pairs.aggregateByKey(zero, firstFew, (a) => a).collect()).toEqual([["k", [1, 2]]]);
});

class Sum {
  total = 0;
}
const HIDDEN = Symbol("hidden");
const COMBINERS = {
  numbers: [(n) => n, (sum, n) => sum + n],
  "objects of numbers": [(n) => ({ total: n, count: 1 }), (sum, n) => ((sum.total += n), sum.count++, sum)],
  "objects with a getter": [
    (n) => ({
      total: n,
      get twice() {
        return 2 * this.total;
      },
    }),
    (sum, n) => ((sum.total += n), sum),
  ],
  "objects with a hidden field": [
    (n) => ({ total: n, [HIDDEN]: n }),
    (sum, n) => ((sum.total = sum[HIDDEN] += n), sum),
  ],
  "numbers, and then a string": [(n) => n, (sum, n) => (n === 0.5 ? `${sum}!` : sum + n)],
  "objects, and then one with another field": [
    (n) => ({ total: n }),
    (sum, n) => (n === 0.5 ? { ...sum, odd: 1 } : sum),
  ],
  "objects, and then one with a null": [
    (n) => ({ count: 1, total: n }),
    (sum, n) => (n === 0.5 ? { count: 2, total: null } : sum),
  ],
  "objects, and then an instance": [(n) => (n === 0.25 ? new Sum() : { total: n }), (sum) => sum],
};

test.each(Object.keys(COMBINERS))("a large table folds %s as a Map does", (name) => {
  const [create, add] = COMBINERS[name];
  const random = seededRandom(3);
  const pairs = Array.from({ length: 12_000 }, (_, i) => [
    i < 5000 ? i : Math.floor(random() * 5500),
    random(),
  ]);
  pairs.splice(9000, 0, [4500, 0.5], [-1, 0.25]);
  const expected = new Map();
  for (const [key, n] of pairs) expected.set(key, expected.has(key) ? add(expected.get(key), n) : create(n));

  const table = new CombiningTable({ create, add }, { grow: () => false });
  expect(table.addFrom(pairs, 0)).toBe(pairs.length);
  const texts = (entries) => entries.map((entry) => entry[1].constructor.name + JSON.stringify(entry));
  expect(texts([...table.drain()].flat())).toEqual(texts([...expected].sort(([a], [b]) => a - b)));
});

test("a join of combined sides holds no table, and gives the records of one that does, in their order", async () => {
  async function joined(prepare) {
    const { session, run } = startSession();
    const counts = (seed) =>
      prepare(
        session
          .parallelize(keysOf(seededRandom(seed), 500), 3)
          .map((key) => [key, 1])
          .reduceByKey((a, b) => a + b, 2),
      );
    const records = await counts(1).fullOuterJoin(counts(2)).collect();
    const { tasks } = [...run().stages.values()].at(-1);
    return { records, held: Math.max(...[...tasks.values()].map(({ metrics }) => metrics.peakMemoryBytes)) };
  }
  const streamed = await joined((rdd) => rdd.mapValuesWithKey((count, key) => [key, count]));
  const grouped = await joined((rdd) =>
    rdd.mapPartitions((pairs) => Array.from(pairs, (pair) => [pair[0], pair]), true),
  );
  expect(streamed.records).toEqual(grouped.records);
  expect([streamed.held, grouped.held > 0]).toEqual([0, true]);
});

test("a key that is changed in place on its way to a join is an error, not a lost match", async () => {
  const { session } = startSession();
  const counts = session
    .parallelize(
      [1, 2, 3].map((n) => [[n], 1]),
      1,
    )
    .reduceByKey((a, b) => a + b);
  const changed = counts.filter(([key]) => (key[0] = 9 - key[0]));
  await expect(changed.join(counts).count()).rejects.toThrow(/changed in place/);
});

test("MEMORY_AND_DISK_DESER keeps the records themselves, and spills those that do not fit", async () => {
  for (const [memoryMb, visits] of [
    [64, 2],
    [1, 1],
  ]) {
    const { session, run } = startSession({ memoryMb });
    const blocks = session
      .parallelize([0], 1)
      .map(() => new Int32Array(2 ** 18))
      .persist("MEMORY_AND_DISK_DESER");
    const visit = () => blocks.map((block) => ++block[0]).sum();
    expect([await visit(), await visit()]).toEqual([1, visits]);
    expect(run().totals.spillBytes > 0).toBe(memoryMb === 1);
  }
});
