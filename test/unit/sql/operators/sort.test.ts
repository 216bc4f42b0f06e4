import fc from "fast-check";
import { expect, test } from "vitest";
import { groupLimit } from "../../../../src/sql/operators/group-limit";
import { topRows } from "../../../../src/sql/operators/limit";
import { sortRows } from "../../../../src/sql/operators/sort";
import { seededRandom } from "../../../support/random";
import { tempFolder } from "../../../support/temp-folder";
import { anyCuts, anyType, batchesOf, cellOf, columnsOf, inputOf, rankOf, rowsOf } from "./in-process";

const anySort = fc
  .array(fc.record({ type: anyType, descending: fc.boolean(), nullsFirst: fc.boolean() }), {
    minLength: 1,
    maxLength: 3,
  })
  .chain((orders) =>
    fc.record({
      orders: fc.constant(orders),
      cells: fc.array(fc.tuple(...orders.map(({ type }) => cellOf(type))), { maxLength: 150, size: "max" }),
      cuts: anyCuts,
      budget: fc.constantFrom(Infinity, 3000, 1),
      count: fc.nat(40),
    }),
  );

function byLadders(orders) {
  return (a, b) => {
    for (const [i, { type, descending, nullsFirst }] of orders.entries()) {
      const order =
        a[i] === null || b[i] === null
          ? ((b[i] === null) - (a[i] === null)) * (nullsFirst ? 1 : -1)
          : (rankOf(type, a[i]) - rankOf(type, b[i])) * (descending ? -1 : 1);
      if (order !== 0) return order;
    }
    return 0;
  };
}

test("a sort and a top-k are stable and in Spark's order, whatever spills", () => {
  const folder = tempFolder();
  let spills = 0;
  const property = fc.property(anySort, ({ orders, cells, cuts, budget, count }) => {
    const schema = columnsOf([...orders.map(({ type }) => type), "int"]);
    const rows = cells.map((row, position) => [...row, position]);
    const keys = orders.map((order, i) => ({ ...order, expression: schema[i] }));
    const input = inputOf([batchesOf(rows, schema, cuts)], budget, folder);
    const positions = (sorted) => sorted.map((row) => row.at(-1));
    const expected = positions(rows.toSorted(byLadders(orders)));
    expect(positions(rowsOf(sortRows(input, schema, keys)))).toEqual(expected);
    expect(positions(rowsOf(topRows(input, schema, keys, count)))).toEqual(expected.slice(0, count));
    if (input.task.counters.spillBytes > 0) spills++;
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(spills).toBeGreaterThan(60);
});

test.each([
  ["int", (draw) => Math.floor((draw - 0.5) * 2 ** 32)],
  ["bigint", (draw) => BigInt(Math.floor((draw - 0.5) * 2 ** 40))],
  ["double", (draw) => Math.tan(draw * 7)],
  ["string", (draw) => `shared prefix ${draw.toString(36).slice(0, 6)}`],
])("30,000 random %s keys come out in order, from memory and from runs on disk", (type, keyOf) => {
  const random = seededRandom(2);
  const rows = Array.from({ length: 30_000 }, () => [keyOf(random())]);
  const schema = columnsOf([type]);
  const keys = [{ expression: schema[0], descending: false, nullsFirst: true }];
  const expected = rows.toSorted(([a], [b]) => (a < b ? -1 : Number(a > b))).join();
  for (const budget of [Infinity, 100_000]) {
    const input = inputOf([batchesOf(rows, schema, [1000])], budget, tempFolder());
    expect(rowsOf(sortRows(input, schema, keys)).join() === expected).toBe(true);
    expect(input.task.counters.spillBytes > 0).toBe(budget < Infinity);
  }
});

test("rows that are in order, or would be but for one, come out in order", () => {
  const property = fc.property(anySort, ({ orders, cells, cuts, count }) => {
    const schema = columnsOf([...orders.map(({ type }) => type), "int"]);
    const sorted = cells.toSorted(byLadders(orders));
    sorted.splice(count, 0, ...sorted.splice(count + (count % 3), 1));
    const rows = sorted.map((row, position) => [...row, position]);
    const keys = orders.map((order, i) => ({ ...order, expression: schema[i] }));
    const output = sortRows(inputOf([batchesOf(rows, schema, cuts)], Infinity, ""), schema, keys);
    expect(rowsOf(output).map((row) => row.at(-1))).toEqual(
      rows.toSorted(byLadders(orders)).map((row) => row.at(-1)),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});

test("the first ranks by a double are those of a full sort", () => {
  const order = fc.record({
    type: fc.constant("double"),
    descending: fc.boolean(),
    nullsFirst: fc.boolean(),
  });
  const cells = fc.array(fc.tuple(cellOf("double"), fc.nat(2)), { maxLength: 80, size: "max" });
  const property = fc.property(
    order,
    cells,
    anyCuts,
    fc.integer({ min: 1, max: 4 }),
    (order, cells, cuts, limit) => {
      const schema = columnsOf(["double", "int", "int"]);
      const rows = cells.map((row, position) => [...row, position]);
      const spec = {
        partitionBy: [schema[1]],
        orderBy: [{ ...order, attribute: schema[0] }],
        name: "rank",
        limit,
      };
      const kept = rowsOf(groupLimit(inputOf([batchesOf(rows, schema, cuts)], Infinity, ""), schema, spec));
      const compare = byLadders([order]);
      const expected = rows.filter(
        (a) => rows.filter((b) => b[1] === a[1] && compare(b, a) < 0).length < limit,
      );
      expect(kept.map((row) => row[2]).sort((a, b) => a - b)).toEqual(expected.map((row) => row[2]));
    },
  );
  fc.assert(property, { seed: 6, numRuns: 150 });
});
