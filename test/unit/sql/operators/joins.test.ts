import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hasherOf, HASH_SEED } from "../../../../src/columnar/hash";
import { conjunction } from "../../../../src/sql/expressions/expression";
import { scalarCall } from "../../../../src/sql/functions/scalar";
import { broadcastHashJoin, shuffledHashJoin } from "../../../../src/sql/operators/hash-join";
import { buildHashTable } from "../../../../src/sql/operators/hash-table";
import { sortMergeJoin } from "../../../../src/sql/operators/merge-join";
import {
  broadcastNestedLoopJoin,
  cartesianProduct,
  markBroadcastRows,
} from "../../../../src/sql/operators/nested-loop-join";
import { canBroadcast } from "../../../../src/sql/physical/join-selection";
import { joinByHand } from "../../../support/join-by-hand";
import { seededRandom } from "../../../support/random";
import { tempFolder } from "../../../support/temp-folder";
import { anyCuts, anyType, batchesOf, cellOf, columnsOf, inputOf, rankOf, rowsOf } from "./in-process";

/** Rows are a key of any type, a second key, and a number for the rest of the condition. */
const anyJoin = anyType.chain((keyType) => {
  const row = fc.tuple(cellOf(keyType), fc.constantFrom(0, 0, 1, null), fc.option(fc.nat(9)));
  const side = fc.oneof(fc.array(row, { maxLength: 4 }), fc.array(row, { maxLength: 40, size: "max" }));
  return fc.record({
    keyType: fc.constant(keyType),
    sides: fc.tuple(side, side),
    cuts: fc.tuple(anyCuts, anyCuts),
    keyCount: fc.constantFrom(1, 2),
    hasRest: fc.boolean(),
    budget: fc.constantFrom(Infinity, 1),
  });
});

const streamed = (input, { build }) => ({ ...input, chunks: input.dependencies[1 - build] });
const unkeyed = (join, [left, right]) => ({
  ...join,
  condition: conjunction([
    ...left.map((key, i) => scalarCall("=", [key, right[i]])),
    ...(join.condition ? [join.condition] : []),
  ]),
});

const STRATEGIES = {
  BroadcastHashJoin: (input, join, keys) => {
    const { build, inputs } = join;
    const value = buildHashTable(input.dependencies[build], inputs[build], keys[build], 0);
    return broadcastHashJoin(streamed(input, join), join, keys, { value });
  },
  ShuffledHashJoin: shuffledHashJoin,
  SortMergeJoin: sortMergeJoin,
  CartesianProduct: (input, join, keys) => cartesianProduct(input, unkeyed(join, keys)),
  *BroadcastNestedLoopJoin(input, join, keys) {
    const args = [unkeyed(join, keys), { value: input.dependencies[join.build] }];
    yield* broadcastNestedLoopJoin(streamed(input, join), ...args);
    yield* broadcastNestedLoopJoin(
      { ...input, split: markBroadcastRows(streamed(input, join), ...args) },
      ...args,
    );
  },
};

/** The build sides that the planner can choose. */
function buildSides(strategy, type) {
  if (strategy === "CartesianProduct") return type === "inner" ? [1] : [];
  if (strategy === "SortMergeJoin") return type === "single" ? [] : [type === "right" ? 0 : 1];
  if (strategy === "BroadcastHashJoin") return [0, 1].filter((side) => canBroadcast(type, side));
  const isLopsided = ["semi", "anti", "existence"].includes(type) && strategy === "ShuffledHashJoin";
  return type === "single" || isLopsided ? [1] : [0, 1];
}

const COMBINATIONS = Object.keys(STRATEGIES).flatMap((strategy) =>
  ["inner", "left", "right", "full", "semi", "anti", "existence", "single"].flatMap((type) =>
    buildSides(strategy, type).map((build) => [strategy, type, build]),
  ),
);

const texts = (rows) =>
  rows
    .map((row) =>
      row
        .map((cell) =>
          Object(cell) === cell ? inspect([...cell]) : Object.is(cell, -0) ? "-0" : typeof cell + cell,
        )
        .join(),
    )
    .sort();

test.each(COMBINATIONS)("%s, %s, holding side %i, equals a loop over all pairs", (strategy, type, build) => {
  const folder = tempFolder();
  let spills = 0;
  const property = fc.property(anyJoin, ({ keyType, sides, cuts, keyCount, hasRest, budget }) => {
    const byKey = (a, b) => rankOf(keyType, a[0]) - rankOf(keyType, b[0]) || (a[1] ?? -1) - (b[1] ?? -1);
    const [left, right] = strategy === "SortMergeJoin" ? sides.map((rows) => rows.toSorted(byKey)) : sides;
    const matches = (a, b) =>
      a[0] !== null &&
      rankOf(keyType, a[0]) === rankOf(keyType, b[0]) &&
      (keyCount === 1 || (a[1] !== null && a[1] === b[1])) &&
      (!hasRest || (a[2] !== null && b[2] !== null && a[2] < b[2]));

    const inputs = sides.map(() => columnsOf([keyType, "int", "int"]));
    const condition = hasRest ? scalarCall("<", [inputs[0][2], inputs[1][2]]) : undefined;
    const input = inputOf(
      [left, right].map((rows, i) => batchesOf(rows, inputs[i], cuts[i])),
      budget,
      folder,
    );
    const keys = inputs.map((columns) => columns.slice(0, keyCount));
    const run = () => rowsOf(STRATEGIES[strategy](input, { type, condition, inputs, build }, keys));

    if (type === "single" && left.some((a) => right.filter((b) => matches(a, b)).length > 1))
      return void expect(run).toThrow("SCALAR_SUBQUERY_TOO_MANY_ROWS");
    const [rows, expected] = [run(), joinByHand(type, left, right, matches, 3)];
    expect(texts(rows)).toEqual(texts(expected));
    // The planner leaves out a Sort on the strength of this.
    const keepsOrder = strategy === "BroadcastHashJoin" || (strategy === "SortMergeJoin" && type !== "full");
    const order = (all) => all.map((row) => rankOf(keyType, row[build === 0 ? 3 : 0]));
    if (keepsOrder) {
      const inOrder = build === 1 ? expected : right.flatMap((b) => joinByHand(type, left, [b], matches, 3));
      expect(order(rows)).toEqual(order(inOrder));
    }
    if (input.task.counters.spillBytes > 0) spills++;
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
  expect(spills > 0).toBe(!strategy.startsWith("Broadcast"));
});

test.each([
  ["bigint", (n) => BigInt(n) * 0x100000003n],
  ["double", (n) => n / 7],
  ["string", (n) => `key ${n}`],
])("two %s keys that have one hash are told apart", (type, keyOf) => {
  const byHash = new Map();
  let [a, b] = [];
  for (let n = 1; a === undefined; n++) {
    const hash = hasherOf(type)((b = keyOf(n)), HASH_SEED);
    a = byHash.get(hash);
    byHash.set(hash, b);
  }
  for (const built of [[a], [a, b], [b, a, null, b, a]]) {
    const [left, right] = [[a, b], built].map((keys) => keys.map((key, place) => [key, place]));
    const inputs = [left, right].map(() => columnsOf([type, "int"]));
    const batches = [left, right].map((rows, i) => batchesOf(rows, inputs[i], [rows.length]));
    const keys = inputs.map(([key]) => [key]);
    const output = shuffledHashJoin(inputOf(batches, Infinity, ""), { type: "full", inputs, build: 1 }, keys);
    expect(texts(rowsOf(output))).toEqual(texts(joinByHand("full", left, right, (x, y) => x[0] === y[0], 2)));
  }
});

/** Keys from `least` on. Some streamed ones are out of that range, or equal to a built one in their low half alone. */
test.each([
  ["int", -(2 ** 31), 1, 3000],
  ["int", 2 ** 31 - 9000, 9000, 3000],
  ["bigint", -40, 3, 1],
  ["bigint", -700, 2000, 3000],
])("%s keys from %i, %i wide, find their rows in long batches", (type, least, span, streamedRows) => {
  const random = seededRandom(span);
  const draw = (count) => Math.floor(random() * count);
  const keyOf = (n) => (draw(50) === 0 ? null : type === "int" ? n | 0 : BigInt(n));
  const stray = () => (type === "bigint" && draw(20) === 0 ? 2 ** 32 : 0);
  const rowsBy = (length, next) => Array.from({ length }, (_, i) => [keyOf(next(i)), draw(1000)]);
  const left = rowsBy(span === 1 ? 3 : streamedRows, () => least + draw(span + 4) - 2 + stray());
  left.push([type === "int" ? least : BigInt(least), 997]);
  const byKey = ([a], [b]) => (b === null) - (a === null) || (a < b ? -1 : Number(a > b));
  for (const right of [
    rowsBy(span < 9 ? 13_000 : 3000, () => least + draw(span)),
    rowsBy(span, (i) => least + i),
  ]) {
    const partners = new Map();
    for (const row of right) if (!partners.get(row[0])?.push(row)) partners.set(row[0], [row]);
    for (const joinType of ["left", "semi"]) {
      const inputs = [left, right].map(() => columnsOf([type, "int"]));
      const join = {
        type: joinType,
        condition: scalarCall("<", [inputs[0][1], inputs[1][1]]),
        inputs,
        build: 1,
      };
      const expected = left.flatMap((a) =>
        joinByHand(joinType, [a], partners.get(a[0]) ?? [], (_, b) => a[0] !== null && a[1] < b[1], 2),
      );
      for (const run of [shuffledHashJoin, sortMergeJoin]) {
        const sides = [left, right].map((rows) => (run === sortMergeJoin ? rows.toSorted(byKey) : rows));
        const input = inputOf(
          sides.map((rows, i) => batchesOf(rows, inputs[i], [5000, 70])),
          Infinity,
          "",
        );
        const found = rowsOf(
          run(
            input,
            join,
            inputs.map(([key]) => [key]),
          ),
        );
        expect(found.map(String).sort().join(";") === expected.map(String).sort().join(";")).toBe(true);
      }
    }
  }
});

test("two small whole numbers as keys find their rows, whether or not the pairs repeat", () => {
  const small = fc.option(fc.bigInt(-2n, 4n), { freq: 15 });
  const any = fc.oneof({ weight: 9, arbitrary: small }, fc.constantFrom(2n ** 32n, 1n - 2n ** 32n));
  const sides = fc.tuple(
    fc.array(fc.tuple(any, any), { maxLength: 30, size: "max" }),
    fc.array(fc.tuple(small, small), { maxLength: 12 }),
  );
  const indexes = new Set();
  const property = fc.property(sides, anyCuts, (sides, cuts) => {
    const inputs = sides.map(() => columnsOf(["bigint", "bigint"]));
    const batches = sides.map((rows, i) => batchesOf(rows, inputs[i], cuts));
    indexes.add(Object.keys(buildHashTable(batches[1], inputs[1], inputs[1], 0).index)[0]);
    const output = shuffledHashJoin(
      inputOf(batches, Infinity, ""),
      { type: "full", inputs, build: 1 },
      inputs,
    );
    const matches = (a, b) => a.every((key, i) => key !== null && key === b[i]);
    expect(texts(rowsOf(output))).toEqual(texts(joinByHand("full", ...sides, matches, 2)));
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
  expect(indexes).toEqual(new Set(["firsts", "slots"]));
});
