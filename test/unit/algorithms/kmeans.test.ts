import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FeatureSchedule } from "../../../src/algorithms/kmeans/feature-schedule";
import { bestMatching } from "../../../src/algorithms/kmeans/matching";
import { clusters } from "../../../src/experiments/datasets/generators/learning";
import { differences } from "../../../src/runs/compare/answer-diff";
import { runEntry } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { tempFolder } from "../../support/temp-folder";

const BOTH_APIS = { api: ["rdd", "dataframe"] };
const EVERY_WAY = { ...BOTH_APIS, strategy: ["broadcast", "cartesian"] };
const INITS = ["random", "kmeans++", "kmeans-parallel", "extremes"];
const GOLDEN_MODEL = join(import.meta.dirname, "../../golden/models/kmeans.json");

const csv = (header, rows) => `${header}\n${rows.map((row) => `${row.join(",")}\n`).join("")}`;
const generated = (size, seed) => `${[...clusters(size, seed)[0].lines].join("\n")}\n`;
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** The first run, once every other has given the same result, charts and warnings. */
async function agreed(entry, folder) {
  const { runs } = await runEntry(entry, folder);
  const [{ answer, warnings }] = runs;
  for (const run of runs) {
    expect([...differences(run.answer, answer)]).toEqual([]);
    expect(run.warnings).toEqual(warnings);
  }
  return { ...answer.result, ...answer, runs, warnings: warnings.map(({ message }) => message) };
}

function kmeans(text, params, grid = BOTH_APIS, folder = tempFolder({ "data.csv": text })) {
  return agreed(
    {
      algorithm: "kmeans",
      inputs: { data: "data.csv" },
      params: { ...(grid.partitions ? {} : { partitions: 1 }), ...params },
      grid,
    },
    folder,
  );
}

function predict(model, text) {
  const folder = tempFolder({ "new.csv": text, "model.json": model });
  return agreed(
    { algorithm: "predict", inputs: { data: "new.csv", model: "model.json" }, grid: BOTH_APIS },
    folder,
  );
}

/** Lloyd's iteration as a textbook has it. `subsetAt` gives the features that count in an iteration. */
function byHand(points, start, distance, subsetAt = () => undefined) {
  const all = [...points[0].keys()];
  const gap = (a, b, features) =>
    total(features.map((i) => (distance === "manhattan" ? Math.abs(a[i] - b[i]) : (a[i] - b[i]) ** 2)));
  const middle = (values) => {
    if (distance !== "manhattan") return total(values) / values.length;
    const sorted = values.toSorted((a, b) => a - b);
    return (sorted[Math.floor((values.length - 1) / 2)] + sorted[Math.floor(values.length / 2)]) / 2;
  };
  const moves = [];
  for (let centers = start, before = []; ;) {
    const subset = subsetAt(moves.length);
    const now = points.map((point) => {
      const gaps = centers.map((center) => gap(point, center, subset ?? all));
      return gaps.indexOf(Math.min(...gaps));
    });
    moves.push(now.filter((cluster, i) => cluster !== before[i]).length);
    const groups = centers.map((_, cluster) => points.filter((_, i) => now[i] === cluster));
    if (moves.at(-1) === 0 && !subset) {
      const inertia = total(points.map((point, i) => gap(point, centers[now[i]], all)));
      return { centers, sizes: groups.map(({ length }) => length), inertia, moves };
    }
    centers = groups.map((group, cluster) =>
      group.length > 0 ? all.map((i) => middle(group.map((point) => point[i]))) : centers[cluster],
    );
    before = now;
  }
}

function expectByHand({ centers, sizes, inertia, moves }, expected) {
  expect([...differences({ centers, sizes, inertia, moves }, expected)]).toEqual([]);
}

describe("the clusters", () => {
  test("equal those found by hand, on points full of ties and copies", async () => {
    const random = seededRandom(5);
    for (const [i, init] of INITS.entries()) {
      const [width, k, distance] = [1 + (i % 3), 5 - i, i % 2 ? "euclidean" : "manhattan"];
      const points = Array.from({ length: 24 }, () =>
        Array.from({ length: width }, () => Math.floor(random() * 8) - 3),
      );
      const strategy = i < 2 ? "broadcast" : "cartesian";
      const params = { k, init, distance, strategy, seed: i, partitions: 3 - (i % 3) };
      const found = await kmeans(csv(["a", "b", "c"].slice(0, width), points), params);
      expect(new Set(found.initialCenters.map(String)).size).toBe(k);
      expectByHand(found, byHand(points, found.initialCenters, distance));
    }
  });

  test("depend on the seed, and not on the partitions", async () => {
    const grid = { partitions: [1, 3] };
    const run = (seed) => kmeans(generated(60, 1), { k: 3, init: "kmeans-parallel", seed }, grid);
    expect((await run(1)).initialCenters).not.toEqual((await run(2)).initialCenters);
  });

  test("are exact for values that are large and close together", async () => {
    const points = [0, 1, 2, 10, 11, 12].map((i) => [1e9 + i / 1024, -4e8]);
    const { centers } = await kmeans(csv("a,b", points), { k: 2, init: "extremes" });
    expect(centers).toEqual([points[4], points[1]]);
  });

  test("take 100 features, in more than one block", async () => {
    const points = Array.from({ length: 170 }, (_, row) =>
      Array.from({ length: 100 }, (_, i) => (row % 2) * 9 + ((row * i) % 3)),
    );
    const header = points[0].map((_, i) => `f${i}`);
    const found = await kmeans(csv(header, points), { k: 2, init: "extremes" });
    expectByHand(found, byHand(points, found.initialCenters, "euclidean"));
  });

  test.each(INITS)("are one, with a warning, for three copies of a point: %s", async (init) => {
    const found = await kmeans("1,2\n1,2\n1,2\n", { k: 2, init });
    expect(found).toMatchObject({ centers: [[1, 2]], sizes: [3], inertia: 0, converged: true });
    expect(found.warnings).toEqual([
      "k is 2, but the data has only 1 distinct point, so it makes 1 cluster.",
    ]);
    expect(found.charts[0].series[0].center).toEqual([1, 2]);
  });

  test.each(INITS.slice(0, 3))("start on distinct points, however rare: %s", async (init) => {
    const { centers } = await kmeans(`x\n${"5\n".repeat(50)}6\n7\n`, { k: 4, init });
    expect(centers.flat().sort()).toEqual([5, 6, 7]);
  });

  test("keep the centre of one that is empty, and give a tie to the lower", async () => {
    const empty = await kmeans("x\n0\n1\n99\n100\n", { k: 3, init: "extremes" }, EVERY_WAY);
    expect(empty).toMatchObject({ centers: [[99.5], [0.5], [50]], sizes: [2, 2, 0] });
    expect(empty.warnings).toEqual([expect.stringContaining("1 of 3 clusters ended with no points")]);
    const tied = await kmeans("x\n0\n1\n2\n", { k: 2, init: "extremes" }, EVERY_WAY);
    expect(tied.centers).toEqual([[1.5], [0]]);
  });

  test("say when maxIterations has stopped them", async () => {
    const found = await kmeans("x\n0\n1\n2\n", { k: 2, maxIterations: 1 });
    expect(found).toMatchObject({ converged: false, iterations: 1, moves: [3] });
    expect(found.warnings).toEqual([expect.stringContaining("Raise maxIterations")]);
  });
});

test("an iteration shuffles every pair under cartesian, and a record a cluster and partition under broadcast", async () => {
  const [rows, k, partitions] = [300, 3, 2];
  const { runs, iterations } = await kmeans(
    generated(rows, 2),
    { k, partitions, init: "extremes" },
    EVERY_WAY,
  );
  expect(iterations).toBeGreaterThan(2);
  const shuffles = ({ jobs, stages }, phase) =>
    [...stages.values()]
      .filter((stage) => jobs.get(stage.jobId).phase === phase && stage.shuffle && stage.status !== "skipped")
      .map(({ counters }) => counters.shuffleWriteRecords)
      .sort((a, b) => b - a);
  const expected = {
    "rdd broadcast": [k * partitions],
    "dataframe broadcast": [k * partitions],
    "rdd cartesian": [rows * k, rows, rows],
    "dataframe cartesian": [rows * k, rows, k * partitions],
  };
  for (const run of runs) {
    const way = `${run.params.api} ${run.params.strategy}`;
    for (let i = 1; i <= iterations; i++) expect(shuffles(run, `iteration ${i}`), way).toEqual(expected[way]);
  }
  expect(runs[0].phases.map(({ name }) => name)).toEqual([
    ...["load", "init"],
    ...Array.from({ length: iterations }, (_, i) => `iteration ${i + 1}`),
    "evaluate",
  ]);
});

describe("randomFeatures", () => {
  const subsetsOf = (width, moves, params = {}) => {
    const schedule = new FeatureSchedule(width, {
      randomFeatures: true,
      epsilon: 5,
      checkInterval: 10,
      seed: 42,
      ...params,
    });
    return moves.map((moved) => {
      const { subset } = schedule;
      schedule.advance(moved);
      return subset;
    });
  };
  const counts = (width, ...rest) => subsetsOf(width, ...rest).map((subset) => subset?.length ?? width);

  test("adds a feature after two calm iterations in a row, and uses all at each check", () => {
    expect(counts(6, [90, 4, 5, 4, 0, 9, 1, 1, 7, 7, 7])).toEqual([3, 3, 3, 3, 3, 4, 4, 4, 5, 6, 5]);
  });

  test("adds one when the checks stop gaining", () => {
    expect(counts(6, [90, 20, 20, 15, 15, 15, 15], { checkInterval: 2 })).toEqual([3, 6, 3, 6, 3, 6, 4]);
  });

  test("draws the subset from the seed", () => {
    expect(subsetsOf(20, [0], { seed: 1 })).not.toEqual(subsetsOf(20, [0], { seed: 2 }));
  });

  test("measures on the subset, and stops only when stable on all", async () => {
    const random = seededRandom(8);
    const points = Array.from({ length: 30 }, () =>
      Array.from({ length: 4 }, () => Math.floor(random() * 50)),
    );
    const schedule = { epsilon: 1, checkInterval: 7 };
    const found = await kmeans(
      csv("a,b,c,d", points),
      { k: 2, randomFeatures: true, ...schedule },
      EVERY_WAY,
    );
    const subsets = subsetsOf(4, found.moves, schedule);
    expectByHand(
      found,
      byHand(points, found.initialCenters, "euclidean", (i) => subsets[i]),
    );
    expect(found.moves.indexOf(0)).toBeLessThan(found.iterations - 1);
    expect([found.featuresUsed[0], found.featuresUsed.at(-1)]).toEqual([2, 4]);
  });
});

describe("labels", () => {
  test("are matched as well as by trying every way", () => {
    const best = ([row, ...rest], taken = []) =>
      row
        ? Math.max(
            best(rest, taken),
            ...row.map((gain, column) =>
              taken.includes(column) ? 0 : gain + best(rest, [...taken, column]),
            ),
          )
        : 0;
    const tables = fc
      .integer({ min: 1, max: 5 })
      .chain((n) =>
        fc.array(fc.array(fc.nat(9), { minLength: n, maxLength: n }), { minLength: 1, maxLength: 5 }),
      );
    fc.assert(
      fc.property(tables, (gains) => {
        const matching = bestMatching(gains);
        const used = matching.filter((column) => column >= 0);
        expect(new Set(used).size).toBe(used.length);
        expect(total(matching.map((column, row) => gains[row][column] ?? 0))).toBe(best(gains));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("are matched for 60 clusters", async () => {
    const rows = Array.from({ length: 120 }, (_, i) => [10 * (i % 60), i === 0 ? "n1" : `n${i % 60}`]);
    const found = await kmeans(csv("x,name", rows), { k: 60, init: "extremes", label: "name" });
    expect(found).toMatchObject({ misclassified: 1, labelledRows: 120, inertia: 0 });
  });

  test("may be missing, or fewer than the clusters", async () => {
    const text = "x,y\n0,1.5\n1,1.5\n2,\n50,1.5\n51,NaN\n";
    expect(await kmeans(text, { k: 2, init: "extremes", label: "y" })).toMatchObject({
      sizes: [2, 3],
      labelledRows: 3,
      misclassified: 1,
      clusterLabels: [null, 1.5],
    });
  });
});

describe("the data", () => {
  test("loses the rows that lack a feature, and the columns of text, with warnings", async () => {
    const found = await kmeans(
      "a,b,c,d\n1,2,x,true\n,2,y,true\n3,NaN,z,true\n5,6,w,false\n7,Infinity,v,true\n",
      { k: 1 },
    );
    expect(found).toMatchObject({
      features: ["a", "b", "d"],
      centers: [[3, 4, 0.5]],
      rows: 2,
      skippedRows: 3,
    });
    expect(found.warnings).toEqual([
      expect.stringContaining('"c" holds "x"'),
      "Left out 3 of 5 rows for a missing feature.",
    ]);
  });

  const many = csv(
    "a,b",
    Array.from({ length: 1001 }, (_, i) => [1, i]),
  );
  test.each([
    ["a,b\n1,2\n3,oops\n", { features: ["a", "b"] }, /needs numbers, and the column "b" holds "oops"/],
    ["a,b\n1,\n3,\n", { features: ["a", "b"] }, /column "b" has no values/],
    ["red,x\nblue,y\n", {}, /no column of numbers/],
    ["alpha,b\n1,2\n", { features: ["alpah"] }, /features names the column "alpah".*"alpha"/],
    ["a,b\n1,2\n", { label: "kind" }, /label names the column "kind"/],
    ["a,b\n1,2\n", { label: "b", features: ["a", "b"] }, /includes the label column "b"/],
    ["a,b\n1,2\n", { features: ["a", "A"] }, /"a" twice/],
    ["a,b\n1,\n,2\n", {}, /Every row lacks a feature/],
    ["a,b\n1,2\n1,-1e200\n", {}, /column "b" reaches a size of 1e\+200/],
    ["", {}, /data.csv: There is no data here/],
    ["a,b\n1,2\n", { k: 0 }, /k must be a whole number/],
    ["a,b\n1,2\n", { k: undefined }, /needs the parameter k|k must be/],
    [many, { label: "b" }, /"b" has 1,001 different values/],
  ])("is refused by name: case %#", async (text, params, message) => {
    for (const api of BOTH_APIS.api)
      await expect(kmeans(text, { k: 2, ...params }, { api: [api] })).rejects.toThrow(message);
  });
});

describe("what a run leaves", () => {
  const TEXT = "x,distance,cluster\n0,0,01\n,5,01\n2,0,01\n10,4,b\n10,8,\n";
  const PARAMS = { k: 2, init: "extremes", label: "cluster" };

  test.each(BOTH_APIS.api)("is each row's cluster, and a model that gives the same: %s", async (api) => {
    const folder = tempFolder({ "data.csv": TEXT });
    const trained = await kmeans(
      TEXT,
      { ...PARAMS, api, output: "out.csv", saveModel: "m.json" },
      {},
      folder,
    );
    const { runs } = await runEntry(
      {
        algorithm: undefined,
        sql: "SELECT * FROM written",
        inputs: { written: "out.csv" },
      },
      folder,
    );
    const { columns, rows } = runs[0].answer.result;
    expect(columns.map(({ name }) => name)).toEqual([
      "row",
      "x",
      "distance",
      "cluster",
      "cluster_",
      "distance_",
    ]);
    expect(rows).toEqual([
      [1, 0, 0, "01", 1, 1],
      [2, null, 5, "01", null, null],
      [3, 2, 0, "01", 1, 1],
      [4, 10, 4, "b", 0, 4],
      [5, 10, 8, null, 0, 4],
    ]);

    const model = readFileSync(join(folder, "m.json"));
    const { assignmentsDigest } = trained;
    expect(await predict(model, TEXT)).toMatchObject({ assignmentsDigest, inertia: 10, misclassified: 0 });
    const digits = await predict(model, "cluster,distance,x\n01,0,1\n02,0,1\n");
    expect(digits).toMatchObject({ sizes: [0, 2], misclassified: 1 });
    expect(digits.assignmentsDigest).not.toBe(assignmentsDigest);
  });

  test("is a chart of the clusters, and one of the moves", async () => {
    const [scatter, lines] = (await kmeans(TEXT, PARAMS)).charts;
    expect(scatter).toMatchObject({ x: { label: "x" }, y: { label: "distance" } });
    expect(
      scatter.series.map(({ name, center, points }) => [name, center, points.toSorted().join(" ")]),
    ).toEqual([
      ["Cluster 0 (b)", [10, 6], "10,4 10,8"],
      ["Cluster 1 (01)", [1, 0], "0,0 2,0"],
    ]);
    expect(lines.series[0].points).toEqual([[2, 0]]);
  });

  test("charts a sample of many points, and finite numbers for flat ones", async () => {
    const [sampled] = (await kmeans(generated(1200, 3), { k: 1, label: "cluster" })).charts;
    expect(sampled.series[0].points).toHaveLength(1000);
    const [flat] = (await kmeans("1,2,3\n1,2,3\n", { k: 1 })).charts;
    expect([flat.series[0].center, ...flat.series[0].points].flat()).toEqual([0, 0, 0, 0, 0, 0]);
  });
});

describe("a saved model", () => {
  const golden = () => readFileSync(GOLDEN_MODEL, "utf8");
  const NEAR_CENTRES = "x4,x3,x2,x1,cluster\n1,2,8,0,a\n5,7,2,6,b\n7,10,4,8,c\n7,10,4,8,b\n7,10,4,8,new\n";

  test("of format version 1 still applies, with or without the label", async () => {
    expect(await predict(golden(), NEAR_CENTRES)).toMatchObject({ misclassified: 2, labelledRows: 5 });
    const { result } = await predict(golden(), NEAR_CENTRES.replace(/,\w+$/gm, ""));
    expect(result.sizes.toSorted()).toEqual([1, 1, 3]);
    expect(result).not.toHaveProperty("misclassified");
  });

  test("names the column that new data lacks", async () => {
    await expect(predict(golden(), "x1,x2,x3\n1,2,3\n")).rejects.toThrow(/lacks the model's column "x4"/);
  });

  test.each([
    ["centers.1", (model) => model.centers[1].pop()],
    ["centers.0.0", (model) => (model.centers[0][0] = 1e300)],
    ["features", (model) => (model.features[1] = "x1")],
    ["distance", (model) => (model.distance = "cosine")],
    ["label.ofClusters", (model) => model.label.ofClusters.pop()],
  ])("is refused if damaged at %s", async (path, damage) => {
    const saved = JSON.parse(golden());
    damage(saved.model);
    await expect(predict(JSON.stringify(saved), NEAR_CENTRES)).rejects.toThrow(`damaged at model.${path}:`);
  });
});
