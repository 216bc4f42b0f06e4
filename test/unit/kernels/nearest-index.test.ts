import { describe, expect, test } from "vitest";
import { NearestIndex } from "../../../src/kernels/nearest-index";
import { nearestByBruteForce } from "../../support/brute-force";
import { seededRandom } from "../../support/random";

function nearest(points, queries, k, metric) {
  const index = new NearestIndex(Float64Array.from(points.flat()), points[0].length, k, metric);
  const lists = [];
  for (const found of index.search(Float64Array.from(queries.flat()))) {
    for (let query = 0; query < found.queries; query++) {
      const at = (i) => query * found.k + i;
      lists.push(
        Array.from({ length: found.k }, (_, i) => ({
          row: found.rows[at(i)],
          distance: found.distances[at(i)],
        })),
      );
    }
  }
  return lists;
}

/** Each makes a coordinate from a source of randomness and the dimension. */
const DATA = {
  "uniform values": (random) => random(),
  "small integers, so ties everywhere": (random) => Math.floor(random() * 3),
  "one value": () => 7,
  "large values close together": (random) => 1e12 + Math.floor(random() * 50) / 1024,
  "two tight clusters far apart": (random) => (random() < 0.5 ? 1e9 : -1e9) + random() * 1e-3,
  "dimensions of very different scales": (random, dimension) => random() * 1000 ** (dimension % 4),
  "rare wild outliers": (random) => (random() < 0.003 ? (random() - 0.5) * 1e9 : random()),
  "a heavy tail": (random) => 1 / random() ** 3,
  "squares that underflow": (random) => random() * 1e-161,
  "squares that overflow": (random) => (random() - 0.5) * 3e154,
  "the largest doubles": (random) => (random() * 2 - 1) * Number.MAX_VALUE,
};
const SHAPES = [
  { count: 1, dimensions: 1, k: 1 },
  { count: 5, dimensions: 3, k: 9 },
  { count: 33, dimensions: 2, k: 33 },
  { count: 700, dimensions: 1, k: 4 },
  { count: 1500, dimensions: 10, k: 7 },
  { count: 1500, dimensions: 3, k: 40 },
  { count: 400, dimensions: 301, k: 2 },
];

describe.each(["euclidean", "manhattan"])("%s neighbours equal float64 brute force", (metric) => {
  test.each(Object.keys(DATA))("on %s", (name) => {
    const random = seededRandom(name.length * 7919);
    for (const { count, dimensions, k } of SHAPES) {
      const rows = (length) =>
        Array.from({ length }, () => Array.from({ length: dimensions }, (_, i) => DATA[name](random, i)));
      const points = rows(count);
      const outside = points[0].map((x) => x / 2 - 1000);
      const queries = [...rows(35), points.at(-1), outside];
      expect(nearest(points, queries, k, metric)).toEqual(
        queries.map((query) => nearestByBruteForce(points, query, k, metric)),
      );
    }
  });

  test("on more points than one tile holds", () => {
    const random = seededRandom(1);
    const points = Array.from({ length: 70_000 }, () => [
      Math.floor(random() * 300),
      Math.floor(random() * 300),
    ]);
    const queries = [points[0], points[40_000], points.at(-1), [150.5, 150.5], [-9, 400]];
    expect(nearest(points, queries, 5, metric)).toEqual(
      queries.map((query) => nearestByBruteForce(points, query, 5, metric)),
    );
  });
});
