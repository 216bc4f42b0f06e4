/** Runs operators on this thread, on batches of any sizes and under any memory budget, thousands of times a second. */
import { join } from "node:path";
import fc from "fast-check";
import { cellAt, constantVector, vectorOf } from "../../../../src/columnar/vector";
import { MemoryAccount } from "../../../../src/rdd/memory/account";
import { zeroCounters } from "../../../../src/runs/metrics";
import { attribute } from "../../../../src/sql/expressions/expression";

/** For each type, values in Spark's ascending order. Those in one list are equal. */
const LADDERS = {
  boolean: [[0], [1]],
  int: [[-(2 ** 31)], [-256], [-1], [0], [1], [255], [256], [65536], [2 ** 31 - 1]],
  bigint: [
    [-(2n ** 63n)],
    [-(2n ** 32n)],
    [-1n],
    [0n],
    [2n ** 31n],
    [2n ** 32n],
    [2n ** 53n],
    [2n ** 53n + 1n],
  ],
  double: [
    [-Infinity],
    [-2],
    [-1 - 2 ** -52],
    [-1],
    [-5e-324],
    [0, -0],
    [5e-324],
    [1],
    [1 + 2 ** -52],
    [Infinity],
    [NaN],
  ],
  string: [[""], ["\0"], ["a"], ["a\0"], ["aa"], ["aaaaa"], ["aaaab"], ["b"], ["é"], ["\uffff"], ["😀"]],
  binary: [[Uint8Array.of()], [Uint8Array.of(0)], [Uint8Array.of(1, 2)], [Uint8Array.of(200)]],
  "decimal(30,2)": [[-(10n ** 29n)], [0n], [5n], [10n ** 25n]],
  "array<double>": [[[]], [[null]], [[0], [-0]], [[0, 1]], [[NaN]]],
};

export const anyType = fc.constantFrom(...Object.keys(LADDERS));
export const cellOf = (type) => fc.constantFrom(null, ...LADDERS[type].flat());
/** Its place on the ladder, and -1 for a null. */
export const rankOf = (type, cell) =>
  LADDERS[type].findIndex((equals) => equals.includes(cell) || equals.some((own) => Object.is(own, cell)));

let columns = 0;
export const columnsOf = (types) =>
  types.map((type) => attribute(columns++, { name: "c", type, nullable: true }));

/** The lengths of successive batches, taken in turns. */
export const anyCuts = fc.array(fc.constantFrom(1, 2, 3, 7, 30, 500), { minLength: 1, maxLength: 3 });

/** A column whose cells are all alike becomes a constant vector, as it would after a cross join. */
export function batchesOf(rows, schema, cuts) {
  const batches = [];
  for (let start = 0; start < rows.length; start += batches.at(-1).length) {
    const part = rows.slice(start, start + cuts[batches.length % cuts.length]);
    const columns = schema.map(({ type }, i) =>
      batches.length % 2 === 1 && part.every((row) => Object.is(row[i], part[0][i]))
        ? constantVector(type, part[0][i])
        : vectorOf(
            type,
            part.map((row) => row[i]),
          ),
    );
    batches.push({ length: part.length, columns });
  }
  return batches;
}

export const rowsOf = (batches) =>
  [...batches].flatMap(({ length, columns }) =>
    Array.from({ length }, (_, row) => columns.map((column) => cellAt(column, row))),
  );

let files = 0;
export function inputOf(dependencies, budget, folder) {
  const task = {
    counters: zeroCounters(),
    memory: new MemoryAccount(budget, { bytes: 0 }),
    temporaryFile: () => join(folder, String(files++)),
  };
  return { partition: 0, chunks: dependencies[0], dependencies, split: undefined, task };
}
