import { expect, test } from "vitest";
import { hashKey } from "../../../src/rdd/shuffle/keys";
import { startSession } from "../../support/engine";

const distinctKeys = (keys) =>
  startSession()
    .session.parallelize(keys, 2)
    .map((key) => [key, 1])
    .reduceByKey((a, b) => a + b, 5)
    .count();

test.each([
  [[1, "a"], [1, "a"], 1],
  [{ a: 1, b: [2] }, { b: [2], a: 1 }, 1],
  [0, -0, 1],
  [NaN, NaN, 1],
  [new Date(1), new Date(1), 1],
  [1, "1", 2],
  [1, 1n, 1],
  [[2 ** 40], [2n ** 40n], 1],
  [2n ** 53n, 2n ** 53n + 1n, 2],
  [new (class Cat {})(), new (class Dog {})(), 2],
  [null, undefined, 2],
  [[1], ["1"], 2],
  [["a,b"], ["a", "b"], 2],
  [[1], "[1,]", 2],
  [new Date(1), new Date(2), 2],
  [new Set([1]), new Set([2]), 2],
])("%o and %o are %i key(s)", async (a, b, expected) => {
  expect(await distinctKeys([a, b])).toBe(expected);
});

test("strings hash as in Java", () => {
  expect(["", "hello", "polygenelubricants"].map(hashKey)).toEqual([0, 99162322, -(2 ** 31)]);
});

test("a record that is no pair is refused, not taken apart", async () => {
  await expect(startSession().session.parallelize(["ab"]).groupByKey().collect()).rejects.toThrow(
    /needs \[key, value\] records, and got 'ab'/,
  );
});
