import { expect, test } from "vitest";
import { foldPhases } from "../../../webview/run/phases";

test("numbered phases fold into one entry, in the place of the first", () => {
  const times = Object.entries({ load: 5, "iteration 1": 20, "check 1": 1, "iteration 2": 30, evaluate: 2 });
  expect(foldPhases(times)).toEqual([
    { name: "load", ms: 5 },
    { name: "iteration 1–2", ms: 50, each: "iteration 1: 20 ms\niteration 2: 30 ms" },
    { name: "check 1", ms: 1 },
    { name: "evaluate", ms: 2 },
  ]);
});
