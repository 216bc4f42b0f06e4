import { expect, test } from "vitest";
import { planChanges } from "../../../src/runs/plans/plan-changes";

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

test("an operator that was rewritten in place has its changed words set apart, and one that is new has none", () => {
  const [{ lines }] = planChanges([
    { rule: "", plan: chain("Filter (a#1 > (1 + 2))", "Relation") },
    { rule: "R", plan: chain("Project [a#1]", "Filter (a#1 > 3)", "Relation") },
  ]);
  const changed = ({ pieces }) => pieces?.filter((_, i) => i % 2).join("");
  expect(lines.map(changed)).toEqual(["(1 + 2)", undefined, "3", undefined]);
  expect(lines[2].pieces.join("")).toBe("Filter (a#1 > 3)");
});
