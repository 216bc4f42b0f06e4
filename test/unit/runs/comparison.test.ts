import { expect, test } from "vitest";
import { sameAnswer } from "../../../src/runs/compare/answer-diff";
import { compareRuns, counterpartOf } from "../../../src/runs/compare/comparison";
import { formatBytes, formatDuration } from "../../../src/runs/format";
import { toJson } from "../../../src/runs/json";
import { runFromEvents } from "../../../src/runs/reducer";

function run(params, result, samplesMs = [1], question = "q") {
  return runFromEvents([
    {
      type: "runStarted",
      time: 0,
      run: { id: "r", groupId: "g", name: "e", algorithm: "knn", params, axes: [], question, threads: 1 },
    },
    { type: "runEnded", time: 1, ending: { status: "succeeded" }, answer: { result, headline: "" } },
    { type: "runTimed", time: 1, samplesMs },
  ]);
}

test("integers compare exactly, and other numbers to a billionth", () => {
  expect([
    sameAnswer(0.1 + 0.2, 0.3),
    sameAnswer(0.3, 0.300001),
    sameAnswer(1e12, 1e12 + 1),
    sameAnswer(1, "1"),
  ]).toEqual([true, false, false, false]);
});

test("a comparison says where answers differ, and what sets the runs apart", () => {
  expect(
    compareRuns(
      run({ api: "rdd", k: 1 }, { m: [[1, 2]], n: 1 }),
      run({ api: "dataframe", k: 1 }, { m: [[1, 3]] }),
    ),
  ).toMatchObject({
    answers: "different",
    mustBeEqual: true,
    labels: ["api=rdd", "api=dataframe"],
    differences: [
      { path: "m[0][1]", left: 2, right: 3 },
      { path: "n", left: 1, right: undefined },
    ],
  });
});

test.each([
  [[10], [90], /^Too few timings/],
  [[10, 11, 31], [30, 32, 33], /^No clear difference/],
  [[100, 100.5, 101], [102, 103, 104], /^No clear difference in time: the medians are within 5%/],
  [[40, 44, 48], [10, 11, 12], /^api=dataframe was 4\.0× as fast: 11 ms against 44 ms/],
])("timings of %j and %j", (left, right, sentence) => {
  expect(compareRuns(run({ api: "rdd" }, 1, left), run({ api: "dataframe" }, 1, right)).timing).toMatch(
    sentence,
  );
});

test("a run's counterpart differs in its API alone", () => {
  const runs = [
    run({ api: "rdd", partitions: 2 }, 1),
    run({ api: "dataframe", partitions: 4 }, 1),
    run({ api: "dataframe", partitions: 2 }, 1),
  ];
  expect([counterpartOf(runs[0], runs), counterpartOf(runs[1], runs)]).toEqual([runs[2], undefined]);
});

test("JSON loses no digit", () => {
  expect(toJson({ a: [2n ** 53n + 1n, 7n, NaN], b: undefined })).toEqual({
    a: ["9007199254740993", 7, "NaN"],
  });
});

test("a figure that rounds up to the next unit is shown in it", () => {
  expect([1023, 1024, 1024 ** 2 - 1].map(formatBytes)).toEqual(["1023 B", "1.0 KiB", "1.0 MiB"]);
  expect([0.25, 999.7, 119_700].map(formatDuration)).toEqual(["0.3 ms", "1.00 s", "2 min 0 s"]);
});
