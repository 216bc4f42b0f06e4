import fc from "fast-check";
import { expect, test } from "vitest";
import { hashAggregate } from "../../../../src/sql/operators/aggregate";
import { stateTypesOf } from "../../../../src/sql/functions/aggregate";
import { anyCuts, batchesOf, columnsOf, inputOf, rowsOf } from "./in-process";

/** Around the sizes at which a total leaves 32 bits, a double, or the fast way out of its table. */
const anyTerm = fc
  .tuple(
    fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 51n, 2n ** 52n, 2n ** 53n),
    fc.constantFrom(1n, -1n),
    fc.bigInt(-2n, 2n),
  )
  .map(([size, sign, step]) => size * sign + step);

test.each(["bigint", "decimal(18,2)"])("sums of %s are exact through their partial states", (type) => {
  const anyRows = fc.array(fc.tuple(fc.nat(3), fc.option(anyTerm)), { maxLength: 12 });
  const property = fc.property(fc.array(anyRows), anyCuts, (parts, cuts) => {
    const [key, term] = columnsOf(["int", type]);
    const call = { name: "sum", arguments: [term] };
    const state = columnsOf(stateTypesOf(call));
    const phase = (batches, input, mode) => [
      ...hashAggregate(inputOf([batches], Infinity, ""), input, [key], [{ call, mode, state }]),
    ];
    const states = parts.flatMap((rows) => phase(batchesOf(rows, [key, term], cuts), [key, term], "Partial"));
    const expected = new Map();
    for (const [group, cell] of parts.flat()) {
      const total = expected.get(group) ?? null;
      expected.set(group, cell === null ? total : (total ?? 0n) + cell);
    }
    expect(rowsOf(phase(states, [key, ...state], "Final"))).toEqual([...expected]);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});
