import fc from "fast-check";
import { expect, test } from "vitest";
import { attribute } from "../../../../src/sql/expressions/expression";
import { aggregateCall, stateTypesOf } from "../../../../src/sql/functions/aggregate";
import { hashAggregate } from "../../../../src/sql/operators/aggregate";
import { startSession } from "../../../support/engine";
import { tempFolder } from "../../../support/temp-folder";
import {
  anyCuts,
  anyType,
  batchesOf,
  cellOf,
  columnsOf,
  inputOf,
  rankOf,
  rowsOf,
} from "../operators/in-process";
import { AGGREGATES, anyRows, distinctCount, faultsOf, groupsOf, SCHEMA } from "./by-hand";

const CALLS = {
  ...AGGREGATES,
  "count(DISTINCT s)": distinctCount("s"),
  "count(DISTINCT x)": distinctCount("x"),
  "sum(n) FILTER (WHERE flag)": (rows) => AGGREGATES["sum(n)"](rows.filter(({ flag }) => flag)),
};

function faultsOfGroups(session, rows, key, calls) {
  const expected = [...groupsOf(rows, key)].map(([value, group]) => [
    value,
    calls.map((call) => CALLS[call](group)),
  ]);
  return faultsOf(session, key, calls, `FROM t GROUP BY ${key}`, new Map(expected));
}

test.each([1, 4])(
  "aggregates of random rows in %i partitions are those of brute force",
  async (partitions) => {
    const { session } = startSession({ partitions });
    const anyCalls = fc.subarray(Object.keys(CALLS), { minLength: 12 });
    const anyKey = fc.constantFrom("g", "k", "x", "s", "flag");
    const property = fc.asyncProperty(anyRows(120), anyKey, anyCalls, async (rows, key, calls) => {
      session.createDataFrame(rows, SCHEMA).createOrReplaceTempView("t");
      expect(await faultsOfGroups(session, rows, key, calls)).toEqual([]);
    });
    await fc.assert(property, { seed: partitions, numRuns: 15, endOnFailure: true });
  },
);

test("many groups give the same right answers in memory and when they spill", async () => {
  const rows = fc
    .sample(anyRows(600), { seed: 3, numRuns: 70 })
    .flat()
    .map((row, id) => ({ ...row, id, g: (id * 7919) % 5003 }));
  expect(rows.length).toBeGreaterThan(15_000);
  for (const memoryMb of [undefined, 1]) {
    const { session, run } = startSession({ partitions: 2, memoryMb });
    session.createDataFrame(rows, SCHEMA).createOrReplaceTempView("t");
    expect(await faultsOfGroups(session, rows, "g", Object.keys(AGGREGATES))).toEqual([]);
    expect(run().totals.spillBytes > 0).toBe(memoryMb === 1);
  }
});

const anyGrouping = fc.array(anyType, { minLength: 1, maxLength: 3 }).chain((types) =>
  fc.record({
    types: fc.constant(types),
    keys: fc.array(fc.tuple(...types.map(cellOf)), { maxLength: 120, size: "max" }),
    cuts: anyCuts,
    budget: fc.constantFrom(Infinity, 20_000, 1),
  }),
);

test("keys of every type meet in each phase, and rows keep their order, whatever the batches and whatever spills", () => {
  const folder = tempFolder();
  let spills = 0;
  const property = fc.property(anyGrouping, ({ types, keys, cuts, budget }) => {
    const schema = columnsOf([...types, "int"]);
    const keyColumns = schema.slice(0, -1);
    const steps = ["collect_list", "first", "last", "sum"].map((name) => {
      const { type, ...call } = aggregateCall(name, [schema.at(-1)]);
      const output = attribute(-1, { name, type, nullable: true });
      return { call: { ...call, output }, state: columnsOf(stateTypesOf(call)) };
    });
    const states = [...keyColumns, ...steps.flatMap(({ state }) => state)];
    const phase = (mode, batches, layout) => {
      const input = inputOf([batches], budget, folder);
      const inMode = steps.map((step) => ({ ...step, mode }));
      const output = [...hashAggregate(input, layout, keyColumns, inMode)];
      if (input.task.counters.spillBytes > 0) spills++;
      return output;
    };

    const rows = keys.map((key, position) => [...key, position]);
    const partials = [rows.slice(0, 20), rows.slice(20, 50), rows.slice(50)].map((part) =>
      phase("Partial", batchesOf(part, schema, cuts), schema),
    );
    const merged = phase("PartialMerge", partials.slice(0, 2).flat(), states);
    const results = rowsOf(phase("Final", [...merged, ...partials[2]], states));

    const ranked = keys.map((key, id) => ({ id, rank: key.map((cell, i) => rankOf(types[i], cell)).join() }));
    const expected = [...groupsOf(ranked, "rank").values()]
      .map((group) => group.map(({ id }) => id))
      .map((ids) => [ids, ids[0], ids.at(-1), BigInt(ids.reduce((a, b) => a + b))]);
    expect(results.map((row) => row.slice(types.length)).sort((a, b) => a[1] - b[1])).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
  expect(spills).toBeGreaterThan(60);
});
