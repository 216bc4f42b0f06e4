import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const BOTH_APIS = { api: ["rdd", "dataframe"] };
const EVERY_WAY = { ...BOTH_APIS, scoring: ["broadcast", "join"] };
const csv = (rows) => rows.map((row) => `${row.join(",")}\n`).join("");
const range = (length) => Array.from({ length }, (_, i) => i);

/** The first run's result, once every other way has given the same answer. */
async function bayes(files, params = {}, grid = EVERY_WAY, options = { header: true }) {
  const inputs = Object.fromEntries(Object.keys(files).map((name) => [name, { path: name, ...options }]));
  const { runs } = await runEntry({ algorithm: "naive-bayes", inputs, params, grid }, tempFolder(files));
  for (const { answer } of runs.slice(1)) expect(answer).toEqual(runs[0].answer);
  return { ...runs[0].answer.result, runs, warnings: runs[0].warnings.map(({ message }) => message) };
}

/** The definition in exact fractions, so that a tie is a tie. `alpha` is a whole number. */
function predictExactly(train, query, alpha) {
  const classes = [...new Set(train.map((row) => row.at(-1)))].sort();
  const scores = classes.map((label) => {
    const own = train.filter((row) => row.at(-1) === label);
    let [top, bottom] = [BigInt(own.length + alpha), 1n];
    query.forEach((value, i) => {
      top *= BigInt(own.filter((row) => row[i] === value).length + alpha);
      bottom *= BigInt(own.length + alpha * new Set(train.map((row) => row[i])).size);
    });
    return { label, top, bottom };
  });
  return scores.reduce((best, each) => (each.top * best.bottom > best.top * each.bottom ? each : best)).label;
}

describe("predictions", () => {
  test("equal exact arithmetic, with ties, values not seen and no smoothing", async () => {
    const problems = fc.integer({ min: 1, max: 4 }).chain((width) => {
      const point = (max) => fc.array(fc.integer({ min: 0, max }), { minLength: width, maxLength: width });
      return fc.record({
        train: fc.array(fc.tuple(point(2), fc.constantFrom("a", "b", "c")), { minLength: 1, maxLength: 14 }),
        queries: fc.array(point(3), { minLength: 20, maxLength: 20 }),
        alpha: fc.integer({ min: 0, max: 2 }),
        partitions: fc.integer({ min: 1, max: 4 }),
      });
    });
    await fc.assert(
      fc.asyncProperty(problems, async ({ train, queries, ...params }) => {
        const rows = train.map((row) => row.flat());
        const test = queries.map((query) => [...query, predictExactly(rows, query, params.alpha)]);
        const result = await bayes({ train: csv(rows), test: csv(test) }, params, EVERY_WAY, {
          header: false,
        });
        expect(result.correct).toBe(queries.length);
      }),
      { seed: 6, numRuns: 6, endOnFailure: true },
    );
  });

  test("go to the first class when equal products have unequal sums of logarithms", async () => {
    // The likelihoods are 1, 5 and 6 sevenths for class 9, and the same in another order for class 10.
    const rows = (label, hits) => range(7).map((row) => [...hits.map((n) => Number(row < n)), label]);
    for (const [first, second] of [
      [9, 10],
      [10, 9],
    ]) {
      const train = csv([["a", "b", "c", "y"], ...rows(first, [1, 5, 6]), ...rows(second, [6, 5, 1])]);
      expect((await bayes({ train, test: "a,b,c,y\n1,1,1,9\n" }, { alpha: 0 })).correct).toBe(1);
    }
  });

  test("do not change when values and labels hold - or _", async () => {
    const table = (values, labels) =>
      csv([
        ["p", "q", "y"],
        ...range(90).map((i) => [values[i % 3], values[(i >> 2) % 3], labels[((i % 3) + (i % 7 === 0)) % 2]]),
      ]);
    const plain = await bayes({ data: table(["u", "v", "w"], ["k", "l"]) }, {}, {});
    const marked = await bayes({ data: table(["a", "a_b", "a-b_0"], ["b-c", "b_c"]) });
    expect(marked.confusion).toEqual(plain.confusion);
    expect(marked.strongestFeatures).toEqual(plain.strongestFeatures);
  });

  test("survive more features than a product of probabilities would", async () => {
    const row = (value, label) => [...range(170).map(() => value), label];
    const files = {
      train: csv(range(120).map((i) => row(`v${i}`, `c${i % 2}`))),
      test: csv([row("v7", "c1")]),
    };
    expect((await bayes(files, {}, BOTH_APIS, { header: false })).correct).toBe(1);
  });

  test("are the one class, if there is only one", async () => {
    const result = await bayes({ train: "x,y\n1,a\n1,a\n", test: "x,y\n1,a\n5,new\n" });
    expect(result).toMatchObject({ correct: 1, total: 2, strongestFeatures: [{ name: "x", bits: 0 }] });
    expect(result.warnings).toContain('The test rows have 1 class that no training row has: "new".');
    expect(result.warnings).toContain(
      'Every training row has "a" in the column "y", so no other class can be predicted.',
    );
  });

  test("come with a warning of a feature that is listed twice, and of a parameter with no effect", async () => {
    const rows = "x,y\n1,a\n2,b\n";
    const { warnings } = await bayes(
      { train: rows, test: rows },
      { features: ["x", "X"], model: "multinomial", bins: 3 },
    );
    expect(warnings).toEqual([
      "bins has no effect here: it counts only when model is categorical.",
      'features names the column "x" twice. So it counts double.',
    ]);
  });

  test("of the multinomial model ignore an impossible feature that a row has none of", async () => {
    const files = { train: "p,q,y\n3,0,a\n0,2,b\n0,0,c\n", test: "p,q,y\n0,1,b\n1,0,a\n1,1,a\n" };
    expect((await bayes(files, { model: "multinomial", alpha: 0 })).correct).toBe(3);
  });

  test("need a shuffle with scoring by join, and none with a broadcast", async () => {
    const { runs } = await bayes({ data: csv([["x", "y"], ...range(40).map((i) => [i % 4, i % 2])]) });
    const shuffles = ({ stages, jobs }) =>
      [...stages.values()].some(({ shuffle, jobId }) => shuffle && jobs.get(jobId).phase === "predict");
    expect(runs.map(shuffles)).toEqual([false, true, false, true]);
  });
});

describe("columns", () => {
  const data = csv([
    ["few", "many", "half", "flag", "y"],
    ...range(66).map((i) => [1000 * (i % 32), i % 33, (i % 2) / 2, i % 3 === 0, i % 2]),
  ]);

  test("of whole numbers are categorical up to 32 values, unless categorical says otherwise", async () => {
    const binned = async (params) =>
      (await bayes({ train: data, test: data }, params, BOTH_APIS)).binnedFeatures;
    expect(await binned({})).toEqual(["many", "half"]);
    expect(await binned({ categorical: ["MANY"] })).toEqual(["few", "half"]);
  });

  test("have bins that include their lower edge, and that reach beyond the training rows", async () => {
    const test = "x,y\n-1e300,a\n0.999,a\n1,b\n2,c\n3,c\n1e308,c\n";
    expect((await bayes({ train: "x,y\n0,a\n1.5,b\n3,c\n", test }, { bins: 3 })).correct).toBe(6);
  });

  test("may mix text with constants, negative zero and numbers of any size", async () => {
    const train = "t,c,x,y\nu,2.5,1e21,a\nu,2.5,-0.0,b\nu,2.5,1e-7,c\n";
    const test = "t,c,x,y\nu,9,0.0,b\nv,2.5,1e-7,c\nu,2.5,-0.0,b\n";
    expect((await bayes({ train, test }, { categorical: ["x"] })).correct).toBe(3);
  });

  test("with a missing value or NaN cost their row", async () => {
    const files = { train: "x,y\n1.5,a\n,b\nNaN,b\n2,\n9,c\n", test: "x,y\n8.9,c\n?,a\n" };
    expect(await bayes(files, {}, BOTH_APIS)).toMatchObject({ correct: 1, trainingRows: 2, skippedRows: 4 });
  });
});

test("cross-validation of a resized sample gives a chart of the folds and one of the features", async () => {
  const data = csv([["noise", "x", "y"], ...range(120).map((i) => [i % 7, i + 0.5, i < 50])]);
  const { runs, folds, total } = await bayes({ data }, { folds: 3, sampleFraction: 2 }, BOTH_APIS);
  const [byFold, features] = runs[0].answer.charts;
  expect(total).toBe(120);
  expect(byFold.series[0].points).toEqual(folds.accuracies.map((accuracy, i) => [i + 1, accuracy]));
  expect(features.bars.map(({ label }) => label)).toEqual(["x", "noise"]);
});

const multinomial = { model: "multinomial" };
const ids = (prefix) => csv([["x", "y"], ...range(1001).map((i) => [`${prefix}${i}`, i % 2])]);

test.each([
  ["x,y\n1,a\noops,b\n", multinomial, /:3.*the column "x" holds "oops"/],
  ["x,y\n1,a\n-2,b\n", multinomial, /no negative numbers, and the column "x" holds -2/],
  ["x,y\n1e308,a\n1e308,a\n", multinomial, /sum of the column "x" is beyond/],
  ["x,y\n-1e308,a\n1e308,b\n", {}, /"x" cannot be binned/],
  ["x,y\n9007199254740993,a\n9007199254740992,b\n", {}, /"x" has whole numbers beyond 2\^53/],
  ["x,y\n1,a\n", { categorical: ["z"] }, /categorical names the column "z", which .* does not have/],
  ["x,y\n1,a\n", { categorical: ["y"] }, /"y", which is no feature/],
  ["x,y\n1,a\n", { alpha: -1 }, /alpha must be a number from 0/],
  ["x,y\n", {}, /no rows/],
  [ids("id"), {}, /"x" is text, with 1,001 different values/],
  [ids(""), { categorical: ["x"] }, /Leave it out of categorical/],
])("a refusal names its cause: %#", async (train, params, message) => {
  for (const api of BOTH_APIS.api)
    await expect(bayes({ train, test: train }, { ...params, api }, {})).rejects.toThrow(message);
});
