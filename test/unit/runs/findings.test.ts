import { describe, expect, it } from "vitest";
import { findingsOn } from "../../../src/runs/compare";
import { diffPlans } from "../../../src/runs/compare/plan-diff";
import { rowDifferences } from "../../../src/runs/compare/row-diff";
import { gridLines, likeliestAxis } from "../../../src/runs/compare/grid-series";
import { summarize } from "../../../src/runs/summary";
import { startSession } from "../../support/engine";
import { RunScript, stage } from "../webview/run-script";

/** What the engine records of `work`, as a finished run with the given timings. */
async function ran(variant, samplesMs, work) {
  const { session, run } = startSession({ partitions: 4 });
  await work(session);
  const answer = { result: 1, headline: "" };
  return { ...run(), params: { variant }, status: "succeeded", answer, samplesMs };
}

const joined = (hint) => (session) =>
  session
    .sql(
      `SELECT /*+ ${hint}(d) */ d.id % 3 AS k, count(*) FROM range(1000) f JOIN range(10) d ON f.id % 10 = d.id GROUP BY 1`,
    )
    .collect();

describe("two runs of the engine", () => {
  it("marks a sort-merge join's two shuffles as extra, and pairs the aggregation's", async () => {
    const merge = await ran("merge", [30, 31, 32], joined("MERGE"));
    const broadcast = await ran("broadcast", [10, 11, 12], joined("BROADCAST"));
    const { pairing, plans, reason } = findingsOn(merge, broadcast).work;
    const records = (stages) => stages.map(({ counters }) => counters.shuffleWriteRecords).sort();
    expect(pairing.extraShuffles.map(records)).toEqual([[10, 1000], []]);
    const joins = (each) => each?.operators.some(({ name }) => name.endsWith("Join"));
    expect(pairing.rows.filter((row) => row.some(joins)).map((row) => row.map(joins))).toEqual([
      [true, true],
    ]);
    const changed = (kind) => plans.lines.filter((line) => line.kind === kind).map(({ text }) => text);
    expect(changed("removed").join()).toContain("SortMergeJoin");
    expect(changed("added").join()).toContain("BroadcastHashJoin");
    expect(reason).toMatch(
      /^variant=merge shuffled 1,0\d\d records against 12 \(8\d\.\d×\), in 2 more shuffles, and spent /,
    );
  });

  it("finds that two spellings of a query are one plan", async () => {
    const query = (text) => (session) => session.sql(text).collect();
    const early = await ran(
      "early",
      [10, 12, 14],
      query("SELECT sum(id) AS s FROM (SELECT id FROM range(99))"),
    );
    const late = await ran(
      "late",
      [11, 12, 13],
      query("SELECT sum(id) AS s FROM (SELECT id, id * 2 FROM range(99))"),
    );
    expect(findingsOn(early, late).work).toMatchObject({
      plans: { kind: "identical" },
      timing: { verdict: "noise" },
      reason: "The plans are identical, and both runs read, shuffled and spilled about the same.",
    });
  });

  it("pairs an RDD program's stages with a query's", async () => {
    const numbers = Array.from({ length: 1000 }, (_, i) => [i % 5, 1]);
    const rdd = await ran("rdd", [5], (session) => session.parallelize(numbers).groupByKey().count());
    const query = await ran("query", [9], (session) =>
      session.sql("SELECT id % 5, count(*) FROM range(1000) GROUP BY 1").collect(),
    );
    const { pairing, reason } = findingsOn(rdd, query).work;
    expect(pairing.rows.map((row) => row.map((each) => each.id))).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expect(pairing.extraShuffles).toEqual([[], []]);
    expect(reason).toBe("variant=rdd shuffled 1,000 records against 20 (50.0×).");
  });
});

describe("the reason", () => {
  const timed = (api, ms, counters, info = {}) => ({
    ...new RunScript(api, { api })
      .job(stage(0, ["textFile", "map"]))
      .complete(0, { ms, operators: { 1: [1, ms] }, ...counters })
      .emit({ type: "runEnded", ending: { status: "succeeded" } })
      .emit({ type: "runTimed", samplesMs: [ms, ms, ms] }).run,
    ...info,
  });
  const reason = (left, right) => findingsOn(left, right).work.reason;

  it("does not blame the faster run's costs", () => {
    expect(reason(timed("a", 10, { spillBytes: 2048 }), timed("b", 50, {}))).toBe(
      "Although api=a spilled 2.0 KiB to disk against none, api=b spent 40 ms more in stages led by map.",
    );
  });

  it("says where the slower run's time went, beside its cost", () => {
    expect(reason(timed("a", 50, { spillBytes: 2048 }), timed("b", 10, {}))).toBe(
      "api=a spilled 2.0 KiB to disk against none, and spent 40 ms more in stages led by map.",
    );
  });

  it("uses no figure that is unknown, and no byte size of two engines", () => {
    const local = timed("a", 50, { inputBytes: 9000, shuffleWriteBytes: 9000 });
    const spark = timed("b", 10, {}, { origin: "connect", unknown: ["inputBytes"] });
    expect(reason(local, spark)).toBe("api=a spent 40 ms more in stages led by map.");
  });
});

it.each([
  [
    "identical",
    ["*(1) Project [a#1L]\n+- Exchange x, [plan_id=4]"],
    ["*(2) Project [a#77L]\n+- Exchange x, [plan_id=9]"],
  ],
  ["different", ["Project [id#1]\n+- Join id#1, id#2"], ["Project [id#2]\n+- Join id#1, id#2"]],
  ["different", ["Filter (a#1 > 1)"], ["Filter (a#1 > 2)"]],
  ["repeated", ["Scan a#1"], ["Scan a#1", "Scan a#2"]],
  ["absent", [], []],
])("calls plans %s: %j and %j", (kind, ...sides) => {
  const [left, right] = sides.map((plans) => ({ queries: plans.map((plan) => ({ plan })) }));
  expect(diffPlans(left, right).kind).toBe(kind);
});

describe("the rows that differ", () => {
  const columns = [
    { name: "k", type: "string" },
    { name: "v", type: "double" },
  ];
  const table = (...rows) => ({ columns, rows, rowCount: rows.length });

  it("counts duplicates, and overlooks order and the last digits", () => {
    const left = table(["a", 1], ["a", 1], ["b", 0.12345675], ["c", 3]);
    const right = table(["c", 4], ["b", 0.123456749999999], ["a", 1]);
    expect(rowDifferences(left, right)).toEqual([
      {
        path: "",
        columns: ["k", "v"],
        only: [
          [
            ["a", 1],
            ["c", 3],
          ],
          [["c", 4]],
        ],
        shared: 2,
      },
    ]);
  });

  it("are found in a list of records inside a result", () => {
    const [and, the] = [
      { word: "and", count: 2 },
      { word: "the", count: 1 },
    ];
    expect(rowDifferences({ top: [and, the], n: 1 }, { top: [the], n: 2 })).toEqual([
      { path: "top", columns: ["word", "count"], only: [[["and", 2]], []], shared: 1 },
    ]);
    expect(rowDifferences([and, the], [the, and])).toEqual([]);
  });
});

describe("a grid's lines", () => {
  const point = (api, k, ...samplesMs) =>
    summarize(
      new RunScript("run", { api, k })
        .emit({ type: "runEnded", ending: { status: "succeeded" }, answer: { result: { accuracy: k / 10 } } })
        .emit({ type: "runTimed", samplesMs }).run,
    );
  const runs = [point("rdd", 7, 9, 5, 6), point("rdd", 3, 2), point("dataframe", 3, 4, 8)];

  it("are one for each API, in the axis's order, with the range of the repeats", () => {
    expect(
      gridLines(
        runs,
        likeliestAxis(runs),
        (run) => run.wallMs,
        (run) => run.samplesMs,
      ).series,
    ).toEqual([
      {
        name: "api=rdd",
        points: [
          [3, 2],
          [7, 6],
        ],
        ranges: [
          [2, 2],
          [5, 9],
        ],
      },
      { name: "api=dataframe", points: [[3, 6]], ranges: [[4, 8]] },
    ]);
  });

  it("can put a number of the answer against an axis of names", () => {
    expect(gridLines(runs, "api", (run) => run.figures.accuracy)).toMatchObject({
      categories: ["rdd", "dataframe"],
      series: [
        { name: "k=7", points: [[0, 0.7]] },
        {
          name: "k=3",
          points: [
            [0, 0.3],
            [1, 0.3],
          ],
        },
      ],
    });
  });
});
