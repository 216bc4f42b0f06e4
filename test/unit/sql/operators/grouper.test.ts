import fc from "fast-check";
import { expect, test } from "vitest";
import { cellAt, vectorOf } from "../../../../src/columnar/vector";
import { Grouper } from "../../../../src/sql/operators/grouper";
import { seededRandom } from "../../../support/random";
import { rowsOf } from "./in-process";

const CELLS = {
  string: (n) => (n === 0 ? "" : `${(Math.imul(n, 0x9e3779b1) >>> 0).toString(36)}é${n % 977}`),
  bigint: (n) => BigInt(n) * 0x100000003n,
  int: (n) => n % 3,
};

/** So many keys make the tables grow again and again, and some of them share all 32 bits of a hash. */
test.each([[["string"]], [["bigint"]], [["int", "string"]]])(
  "keys of %j are numbered in order of arrival",
  (types) => {
    const random = seededRandom(5);
    const [grouper, expected] = [new Grouper(types), new Map()];
    let wrong = 0;
    for (let batch = 0; batch < 60; batch++) {
      const numbers = Array.from({ length: 4000 }, (_, row) =>
        row === 9 ? 0 : row === 7 ? null : Math.floor(random() * 400_000),
      );
      const keys = types.map((type) =>
        vectorOf(
          type,
          numbers.map((n) => (n === null ? null : CELLS[type](n))),
        ),
      );
      const groups = grouper.groupsOf(keys, numbers.length);
      numbers.forEach((n, row) => {
        if (!expected.has(n)) expected.set(n, expected.size);
        if (groups[row] !== expected.get(n)) wrong++;
      });
    }
    const keys = grouper.keysOf(0, grouper.size);
    for (const [n, group] of expected)
      if (types.some((type, i) => cellAt(keys[i], group) !== (n === null ? null : CELLS[type](n)))) wrong++;
    expect([wrong, grouper.size]).toEqual([0, expected.size]);
  },
);

/** What keys do for a while. Each suits another index, or outgrows one. */
const PHASES = [
  (draw, step) => step >> 1,
  (draw, step) => -step,
  (draw) => draw(40),
  (draw) => draw(3000) - 1000,
  (draw) => (draw(9) === 0 ? null : draw(5)),
  (draw) => (draw(2) === 0 ? 2 ** 31 - 1 - draw(3) : draw(3) - 2 ** 31),
  (draw) => draw(4) * 2 ** 32 + draw(4),
];

test("keys keep their numbers when their range, their order or their width changes", () => {
  const cellOf = { int: (n) => n | 0, bigint: BigInt, double: (n) => n / 2 + 0, string: String };
  const types = fc.array(fc.constantFrom(...Object.keys(cellOf)), { minLength: 1, maxLength: 2 });
  const phases = fc.array(fc.tuple(fc.constantFrom(...PHASES), fc.constantFrom(1, 20, 200)), {
    maxLength: 7,
  });
  const property = fc.property(types, phases, (types, phases) => {
    const random = seededRandom(phases.length);
    const draw = (count) => Math.floor(random() * count);
    const [grouper, known] = [new Grouper(types), new Map()];
    let step = 0;
    for (const [next, length] of [[PHASES[0], 5], ...phases]) {
      const cell = (type, n) => (n === null ? null : cellOf[type](n));
      const rows = Array.from({ length }, () => types.map((type) => cell(type, next(draw, ++step))));
      const keys = types.map((type, i) =>
        vectorOf(
          type,
          rows.map((row) => row[i]),
        ),
      );
      const expected = rows.map(String).map((key) => known.get(key) ?? known.set(key, known.size).size - 1);
      expect(grouper.groupsOf(keys, length).slice(0, length).join()).toBe(expected.join());
    }
    const columns = grouper.keysOf(0, grouper.size);
    expect(rowsOf([{ length: grouper.size, columns }]).join(";")).toBe([...known.keys()].join(";"));
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});
