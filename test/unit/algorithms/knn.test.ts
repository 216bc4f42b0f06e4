import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { predictByBruteForce } from "../../support/brute-force";
import { runEntry } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { tempFolder } from "../../support/temp-folder";

const BOTH_APIS = { api: ["rdd", "dataframe"] };
const csv = (rows) => rows.map((row) => `${row.join(",")}\n`).join("");

/** The run of the RDD version, once the DataFrame version has given the same answer. */
async function knn(files, params = {}, options = {}) {
  const inputs = Object.fromEntries(Object.keys(files).map((name) => [name, { path: name, ...options }]));
  const { agree, runs } = await runEntry({ inputs, params, grid: BOTH_APIS }, tempFolder(files));
  expect(runs[1].answer).toEqual(runs[0].answer);
  expect(agree).toBe(true);
  return { ...runs[0].answer.result, runs, warnings: runs[0].warnings.map(({ message }) => message) };
}

/** Test rows labelled with what brute force predicts: all are correct only if every prediction is the same. */
async function expectBruteForce(train, queries, params) {
  const predicted = predictByBruteForce(train, queries, params.k, params.distance);
  const test = queries.map((query, i) => [...query, predicted[i]]);
  const result = await knn({ train: csv(train), test: csv(test) }, params, { header: false });
  expect([result.correct, result.total]).toEqual([queries.length, queries.length]);
  return result;
}

describe("predictions", () => {
  test("equal brute force for any shape, k, distance and partitioning", async () => {
    const problems = fc.integer({ min: 1, max: 4 }).chain((width) => {
      const point = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: width, maxLength: width });
      return fc.record({
        train: fc.array(fc.tuple(point, fc.constantFrom("a", "b", "c")), {
          minLength: 1,
          maxLength: 60,
          size: "max",
        }),
        queries: fc.array(point, { minLength: 1, maxLength: 12 }),
        k: fc.integer({ min: 1, max: 9 }),
        distance: fc.constantFrom("euclidean", "manhattan"),
        partitions: fc.integer({ min: 1, max: 7 }),
      });
    });
    await fc.assert(
      fc.asyncProperty(problems, async ({ train, queries, k, ...params }) => {
        await expectBruteForce(
          train.map((row) => row.flat()),
          queries,
          { k: Math.min(k, train.length), ...params },
        );
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  test("are exact where float32 would see equal values", async () => {
    const random = seededRandom(3);
    const point = () => [1e9 + Math.floor(random() * 1000) / 1000, -4e8 + Math.floor(random() * 1000) / 1000];
    const train = Array.from({ length: 300 }, (_, i) => [...point(), i % 7]);
    await expectBruteForce(train, Array.from({ length: 50 }, point), { k: 1 });
  });

  test("take 3,000 features", async () => {
    const random = seededRandom(4);
    const point = () => Array.from({ length: 3000 }, () => Math.floor(random() * 256));
    await expectBruteForce(
      Array.from({ length: 12 }, (_, i) => [...point(), i]),
      [point(), point(), point()],
      { k: 1 },
    );
  });

  test("are the same when the test rows go out in several chunks", async () => {
    const train = Array.from({ length: 1500 }, (_, i) => [i, Math.floor(i / 750)]);
    const queries = Array.from({ length: 2100 }, (_, i) => [(i * 7) % 1500]);
    const { runs } = await expectBruteForce(train, queries, { k: 1401, partitions: 1 });
    expect(runs[0].broadcasts.size).toBe(2);
  });

  test("break a tie in distance by training position, and a tie in votes by the nearest member", async () => {
    expect(
      (await knn({ train: "x,y\n1,first\n-1,second\n", test: "x,y\n0,first\n" }, { k: 1 })).correct,
    ).toBe(1);
    expect((await knn({ train: "x,y\n2,a\n3,a\n1,z\n4,z\n", test: "x,y\n0,z\n" }, { k: 4 })).correct).toBe(1);
  });

  test("come twice for two identical test rows", async () => {
    expect((await knn({ train: "x,y\n1,a\n", test: "x,y\n0,a\n0,a\n" }, { k: 1 })).total).toBe(2);
  });

  test("cost a shuffle record for each test row and partition with RDDs, and k times that with DataFrames", async () => {
    const rows = (count) => csv(Array.from({ length: count }, (_, i) => [i, i % 2]));
    const { runs } = await knn({ train: rows(100), test: rows(30) }, { k: 3, partitions: 4 });
    const lastShuffle = ({ stages }) =>
      [...stages.values()].findLast(({ shuffle }) => shuffle).counters.shuffleWriteRecords;
    expect(runs.map(lastShuffle)).toEqual([30 * 4, 30 * 4 * 3]);
  });
});

describe("columns", () => {
  test("are chosen by label and features, and matched by name in the test file", async () => {
    const train = "label,position,x1,noise\na,0,0,900\nb,9,9,0\n";
    const test = "noise,x1,Label,position\n0,1,a,1\n900,8,b,8\n";
    expect((await knn({ train, test }, { k: 1, label: "label", features: ["position", "x1"] })).correct).toBe(
      2,
    );
  });

  test("that are text for training are text in the test file too", async () => {
    const result = await knn(
      { train: "kids,y\n1,a\n2,b\nmore,c\n", test: "kids,y\n2,b\n1,a\n" },
      { k: 1, encoding: "onehot" },
    );
    expect(result.correct).toBe(2);
    expect(result.warnings).toContainEqual(expect.stringContaining('"kids" is text because of "more"'));
  });

  test("that a separator at the end of each line makes are not the label", async () => {
    expect((await knn({ train: "x,y,\n1,a,\n9,b,\n", test: "x,y,\n8,b,\n" }, { k: 1 })).labels).toEqual([
      "b",
    ]);
  });

  test("that are text for training may have only digits and gaps in the test file", async () => {
    const result = await knn({ train: "kids,y\n1,a\nmore,c\n", test: "kids,y\n1,a\n,c\n" }, { k: 1 });
    expect(result).toMatchObject({ correct: 1, skippedRows: 1 });
  });

  test("may hold booleans, 64-bit labels, a constant and a category that only the test rows have", async () => {
    const train = "on,c,t,y\ntrue,5,p,9007199254740993\nfalse,5,p,9007199254740992\n";
    const result = await knn(
      { train, test: "on,c,t,y\ntrue,5,q,9007199254740993\n" },
      { k: 1, scale: "standard" },
    );
    expect(result).toMatchObject({ correct: 1, labels: ["9007199254740993"] });
  });

  test("with a missing value cost their row, which is counted and reported", async () => {
    const result = await knn({ train: "x,y\n1.5,a\n,b\nNA,b\n2,\n9,c\n", test: "x,y\n2,a\n?,a\n" }, { k: 1 });
    expect(result).toMatchObject({ correct: 1, total: 1, trainingRows: 2, skippedRows: 4 });
    expect(result.warnings).toContain("Left out 3 of 5 rows for a missing feature or label.");
  });

  test("give the baseline of the commonest training class, and a warning for a class never trained on", async () => {
    const result = await knn(
      { train: "x,y\n0,a\n8,b\n9,b\n", test: "x,y\n0,a\n1,a\n9,b\n9,new\n" },
      { k: 1 },
    );
    expect(result.baseline).toEqual({ label: "b", correct: 1, accuracy: 0.25 });
    expect(result.warnings).toEqual(['The test rows have 1 class that no training row has: "new".']);
  });
});

describe("one input", () => {
  const data = csv(Array.from({ length: 2000 }, (_, i) => [i % 50, i % 7, i % 50 < 25 ? "low" : "high"]));

  test("is split by the seed, whatever the partitioning", async () => {
    const [first, again, other] = [
      await knn({ data }, { partitions: 1 }),
      await knn({ data }, { partitions: 5 }),
      await knn({ data }, { seed: 1 }),
    ];
    expect(first.trainingRows + first.total).toBe(2000);
    expect(first.total / 2000).toBeCloseTo(0.3, 1);
    expect(again.predictionsDigest).toBe(first.predictionsDigest);
    expect(other.predictionsDigest).not.toBe(first.predictionsDigest);
  });

  test("has every row tested once under cross-validation", async () => {
    const { total, trainingRows, folds } = await knn({ data }, { folds: 4 });
    expect([total, trainingRows, folds.accuracies.length]).toEqual([2000, 1500, 4]);
  });

  test.each([0.25, 2.5])("has its training rows resized by sampleFraction %f", async (sampleFraction) => {
    const { trainingRows, total } = await knn({ data }, { sampleFraction });
    // Each row is drawn on its own, so the size is within four standard deviations, not exact.
    const expected = (2000 - total) * sampleFraction;
    expect(Math.abs(trainingRows - expected)).toBeLessThan(4 * Math.sqrt(expected));
  });
});

describe("other kinds of input", () => {
  const rows = Array.from({ length: 60 }, (_, i) => ({
    x: i % 10,
    day: `0${1 + (i % 3)}/04/2025`,
    y: i % 10 < 5,
  }));
  const table = (day) => csv([["x", "day", "y"], ...rows.map((row) => [row.x, day(row.day), row.y])]);

  test("take a date as a category", async () => {
    const plain = await knn({ data: table((day) => `d${day}`) });
    expect((await knn({ data: table((day) => day) })).predictionsDigest).toBe(plain.predictionsDigest);
  });

  test("give the same predictions from JSON Lines as from CSV", async () => {
    const json = await knn(
      { data: rows.map((row) => JSON.stringify(row)).join("\n") },
      { label: "y", features: ["x", "day"] },
    );
    expect(json.predictionsDigest).toBe((await knn({ data: table((day) => day) })).predictionsDigest);
  });

  test("refuse a nested column by name", async () => {
    await expect(knn({ data: '{"a": [1], "y": 1}\n{"a": [2], "y": 2}\n' })).rejects.toThrow(
      /"a" is ARRAY<(BIG)?INT>/,
    );
  });
});
