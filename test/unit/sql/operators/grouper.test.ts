import { expect, test } from "vitest";
import { cellAt, vectorOf } from "../../../../src/columnar/vector";
import { Grouper } from "../../../../src/sql/operators/grouper";
import { seededRandom } from "../../../support/random";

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
