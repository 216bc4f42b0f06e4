import { expect, test } from "vitest";
import { concatenate } from "../../../src/columnar/concatenate";

test.each([0, 3, 200_000])("%i arrays are joined as by flat(), and lists in them stay whole", (count) => {
  const arrays = Array.from({ length: count }, (_, i) => [[i], i].slice(i % 3));
  expect(JSON.stringify(concatenate(arrays.values()))).toBe(JSON.stringify(arrays.flat()));
});
