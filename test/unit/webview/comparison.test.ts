import { describe, expect, it, vi } from "vitest";
import { comparisonHeader } from "../../../webview/comparison/comparison-header";
import { formatRatio } from "../../../src/runs/format";
import { followPanel, INITIAL_VIEW } from "../../../webview/view-state";
import { pairingLook } from "../../../webview/comparison/stage-marks";
import { RunScript, stage } from "./run-script";

vi.mock("../../../webview/toolkit", () => ({ iconButton: () => "" }));

const answered = (api: string, correct: number, question?: string) =>
  new RunScript(api, { api }, question).emit({
    type: "runEnded",
    ending: { status: "succeeded" },
    answer: { result: { correct }, headline: `${correct} correct` },
  }).run;

const textOf = (child) => (typeof child === "string" ? child : child.children.map(textOf).join(" "));

const descendants = (child) =>
  typeof child === "string" ? [] : [child, ...child.children.flatMap(descendants)];

function verdict(...runs) {
  const header = comparisonHeader({ runs, state: { title: "poker" }, view: INITIAL_VIEW });
  const section = descendants(header).find(({ attributes }) => attributes.class === "verdict");
  return { answers: section.attributes["data-answers"], text: textOf(section).replace(/\s+/g, " ") };
}

describe("the verdict on two runs", () => {
  const rdd = answered("rdd", 1101);
  const cancelled = new RunScript().emit({ type: "runEnded", ending: { status: "cancelled" } }).run;

  it.each([
    ["equal", /answers are equal 1101 correct/, answered("dataframe", 1101)],
    ["different", /at least one is wrong.* correct 1101 1100/, answered("dataframe", 1100)],
    ["different", /a parameter that can change the answer/, answered("dataframe", 1054, "another question")],
    ["unknown", /not yet known/, new RunScript().run],
    ["unknown", /not yet known/, undefined],
    ["unknown", /cannot be compared/, cancelled],
    ["unknown", /event log holds no results/, { ...cancelled, status: "succeeded", origin: "eventLog" }],
  ])("is %s and says %s", (answers, words, other) => {
    expect(verdict(rdd, other)).toEqual({ answers, text: expect.stringMatching(words) });
  });
});

it.each([
  [8000, 8000, "same"],
  [0, 0, "same"],
  [3, 8, "2.7×"],
  [8000, 20, "0.0025×"],
  [1, 12_345, "12,345×"],
  [0, 5, "–"],
])("gives the ratio of %d to %d as %s", (left, right, text) => {
  expect(formatRatio(left, right)).toBe(text);
});

it("keeps the user's choices for the runs that stay, and drops the rest", () => {
  const zoom = { x: 0, y: 0, k: 2 };
  const view = {
    ...INITIAL_VIEW,
    selection: { kind: "stage", id: 1, runId: "a" },
    picked: ["a", "gone"],
    zooms: { a: zoom, b: zoom },
  };
  const grid = [{ id: "a" }, { id: "b" }];
  expect(followPanel(view, { shown: ["a", "b"], grid }).selection).toEqual(view.selection);
  expect(followPanel(view, { shown: ["b"], grid })).toEqual({
    shown: ["b"],
    tab: view.tab,
    tables: {},
    openLoops: {},
    queries: {},
    picked: ["a"],
    zooms: { b: zoom },
  });
});

it("gives a step of a loop one letter in all its rounds, and lights the partner of the selected round", () => {
  const runs = ["a", "b"].map((id) => {
    const script = new RunScript(id);
    for (const round of [0, 1, 2, 3])
      script.job(stage(round, ["reduceByKey"], { name: "count" })).complete(round, { ms: 1 });
    script.job(stage(4, ["sortBy"])).complete(4, { ms: 1 });
    return script.emit({ type: "runEnded", ending: { status: "succeeded" } }).run;
  });
  const { marks, paired } = pairingLook(runs, "b", { kind: "stage", id: 2, runId: "a" });
  expect([[...marks.values()].map(({ badge }) => badge).join(""), paired]).toEqual(["AAAAB", [2]]);
});
