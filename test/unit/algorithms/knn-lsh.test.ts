import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { randomDirections } from "../../../src/algorithms/knn/hashing";
import { nearestByBruteForce, predictByBruteForce } from "../../support/brute-force";
import { runEntry } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { tempFolder } from "../../support/temp-folder";

const grid = { api: ["rdd", "dataframe"] };
const csv = (rows) => ["x,y,z,class", ...rows.map((row) => row.join())].join("\n");

/** Points on a coarse grid, so that distances tie. */
function generate(count, seed) {
  const random = seededRandom(seed);
  const whole = (below) => Math.floor(random() * below);
  return Array.from({ length: count }, () => [whole(9) - 4, whole(9) - 4, whole(9) / 2, "aabc"[whole(4)]]);
}

/** LSH by the book, from what a saved model holds: every pair is tested for a shared bucket. */
function lshByBruteForce({ k, distance, classes, rows, lsh }, queries) {
  const train = rows.map(([index, ...point]) => [...point, classes[index].label]);
  const bucketsOf = (point) =>
    lsh.directions.map((direction) =>
      Math.floor(direction.reduce((sum, x, i) => sum + x * point[i], 0) / lsh.bucketLength),
    );
  const pointsOf = (some) => some.map((row) => row.slice(0, -1));
  const commonest = classes.toSorted((a, b) => b.rows - a.rows)[0].label;
  let [found, noCandidate] = [0, 0];
  const labelled = pointsOf(queries).map((query) => {
    const own = bucketsOf(query);
    const candidates = train.filter((row) => bucketsOf(row).some((bucket, table) => bucket === own[table]));
    const nearest = (among) =>
      nearestByBruteForce(pointsOf(among), query, k, distance).map(({ row }) => among[row]);
    const exact = new Set(nearest(train));
    found += nearest(candidates).filter((row) => exact.has(row)).length;
    noCandidate += Number(candidates.length === 0);
    return [...query, predictByBruteForce(candidates, [query], k, distance)[0] ?? commonest];
  });
  return { labelled, recall: found / (k * queries.length), noCandidate };
}

/** `labelled` has the reference's predictions for labels, so all are correct only if every prediction is the same. */
async function expectPredictions(entry, folder, { labelled, noCandidate }) {
  writeFileSync(join(folder, "expected.csv"), csv(labelled));
  const { runs } = await runEntry({ ...entry, grid }, folder);
  expect(runs).toHaveLength(2);
  for (const { answer, warnings } of runs) {
    expect(answer.result).toMatchObject({ correct: labelled.length, total: labelled.length });
    expect(warnings.map(({ message }) => message.split(" shared no bucket")[0])).toEqual(
      noCandidate > 0 ? [`${noCandidate} of ${labelled.length} rows`] : [],
    );
  }
  return runs.map(({ answer }) => answer.result);
}

const QUERIES = generate(80, 2);

test.each([
  [{ bucketLength: 2, hashTables: 3, k: 7, partitions: 1 }, (lsh) => lsh.recall < 1],
  [{ bucketLength: 0.02, hashTables: 2, k: 3, partitions: 4 }, (lsh) => lsh.noCandidate > 0],
  [{ bucketLength: 0.5, hashTables: 1, k: 4, distance: "manhattan", seed: 9 }, (lsh) => lsh.recall < 0.5],
  [{ bucketLength: 1, hashTables: 4, k: 9, sampleFraction: 2.5, partitions: 3 }, (lsh) => lsh.recall < 1],
  [{ bucketLength: 1e-300, hashTables: 2, k: 2 }, (lsh) => lsh.recall > 0.5],
])("LSH with %j equals brute force, and so does its saved model", async (given, isTelling) => {
  const folder = tempFolder({ "train.csv": csv(generate(300, 1)), "test.csv": csv(QUERIES) });
  const params = { method: "lsh", ...given };
  const inputs = { train: "train.csv", test: "test.csv" };
  await runEntry({ inputs, params: { ...params, measureRecall: false, saveModel: "model.json" } }, folder);
  const { model } = JSON.parse(readFileSync(join(folder, "model.json"), "utf8"));
  expect(model.lsh).toMatchObject({
    bucketLength: given.bucketLength,
    directions: { length: given.hashTables },
  });
  // The last bucket on each side holds all that lie beyond it, so the shortest buckets tell only the side.
  if (given.bucketLength < 1e-100) model.lsh.bucketLength = 1e100;

  const expected = lshByBruteForce(
    model,
    QUERIES.filter(([x, y, z]) => x || y || z),
  );
  const { recall, noCandidate } = expected;
  expect(isTelling(expected)).toBe(true);
  const results = await expectPredictions(
    { inputs: { ...inputs, test: "expected.csv" }, params },
    folder,
    expected,
  );
  for (const { lsh } of results) expect(lsh).toEqual({ recall, noCandidate });
  await expectPredictions(
    { algorithm: "predict", inputs: { model: "model.json", data: "expected.csv" } },
    folder,
    expected,
  );
});

const GOLDEN = join(import.meta.dirname, "../../golden/models/knn-lsh.json");

test("a model that was saved with LSH still applies", async () => {
  const expected = lshByBruteForce(JSON.parse(readFileSync(GOLDEN, "utf8")).model, QUERIES);
  expect(expected.noCandidate).toBeGreaterThan(0);
  const entry = { algorithm: "predict", inputs: { model: GOLDEN, data: "expected.csv" } };
  await expectPredictions(entry, tempFolder(), expected);
});

test("a model whose directions do not fit its features is refused", async () => {
  const saved = JSON.parse(readFileSync(GOLDEN, "utf8"));
  saved.model.lsh.directions[1].pop();
  const folder = tempFolder({ "model.json": JSON.stringify(saved), "data.csv": csv(QUERIES) });
  await expect(
    runEntry({ algorithm: "predict", inputs: { model: "model.json", data: "data.csv" } }, folder),
  ).rejects.toThrow("damaged at model.lsh.directions");
});

test("cross-validation pools the recall of its folds, on scaled features too", async () => {
  const params = { method: "lsh", folds: 2, scale: "minmax", bucketLength: 1e6, hashTables: 20, k: 3 };
  const folder = tempFolder({ "data.csv": csv(generate(60, 3)) });
  const entry = { inputs: { data: "data.csv" }, params, grid };
  const { agree, runs } = await runEntry(entry, folder);
  const exact = (await runEntry({ ...entry, params: { ...params, method: "exact" }, grid: {} }, folder))
    .runs[0];
  expect(agree).toBe(true);
  expect(runs[0].answer.result).toEqual({ ...exact.answer.result, lsh: { recall: 1, noCandidate: 0 } });
  expect(runs[0].warnings).toEqual([]);
  expect(exact.warnings.map(({ message }) => message)).toEqual([
    "bucketLength has no effect here: it counts only when method is lsh.",
    "hashTables has no effect here: it counts only when method is lsh.",
  ]);
});

test("directions are unit vectors, spread evenly over the sphere", () => {
  const directions = randomDirections(42, 4000, 3);
  for (const direction of directions) expect(Math.hypot(...direction)).toBeCloseTo(1, 12);
  // On a sphere in three dimensions, each coordinate is uniform from -1 to 1. One standard deviation is 27.
  for (const axis of [0, 1, 2]) {
    const quarters = [0, 0, 0, 0];
    for (const direction of directions) quarters[Math.floor(2 * (direction[axis] + 1))]++;
    for (const count of quarters) expect(Math.abs(count - 1000)).toBeLessThan(110);
  }
  expect(randomDirections(43, 1, 3)[0]).not.toEqual(directions[0]);
});
