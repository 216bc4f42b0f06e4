import { expect, test } from "vitest";
import { planChanges } from "../../../src/runs/plan-changes";

const chain = (...operators) =>
  operators
    .map((operator, depth) => (depth ? `${"   ".repeat(depth - 1)}+- ${operator}` : operator))
    .join("\n");
const change = (before, after) =>
  planChanges([
    { rule: "", plan: before },
    { rule: "R", plan: after },
  ])[0].lines?.map(({ kind, text }) => `${kind} ${text.replace(/^[ +-]*/, "")}`);

test("the operators under a removed one moved, and did not change", () => {
  expect(change(chain("a", "b", "c", "d", "e"), chain("a", "c", "d", "e"))).toEqual([
    "same a",
    "removed b",
    "same c",
  ]);
});

test("unchanged lines between two changes are one gap", () => {
  expect(change(chain(..."abcdef"), chain(..."xbcdey"))).toEqual([
    ...["removed a", "added x", "same b", "gap ⋯"],
    ...["same e", "removed f", "added y"],
  ]);
});

test("a plan that was not kept is told from one whose text did not change", () => {
  expect(change("a", undefined)).toBeUndefined();
  expect(change("a", "a")).toEqual([]);
});
