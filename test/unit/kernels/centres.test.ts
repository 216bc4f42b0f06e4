import { expect, test } from "vitest";
import { addTo, zeroSum } from "../../../src/columnar/precise-sum";
import { ClusterSums, scanOf } from "../../../src/kernels/centres";
import { round, screenOf, UNSETTLED } from "../../../src/kernels/screen";
import { nearestByBruteForce } from "../../support/brute-force";
import { seededRandom } from "../../support/random";

const DATA = {
  "small integers, so ties everywhere": (random) => Math.floor(random() * 3),
  "values of very different sizes": (random) => (random() - 0.5) * 10 ** Math.floor(random() * 20),
  "uniform values": (random) => random(),
  "near ties, finer than the grid": (random) => Math.floor(random() * 3) + random() * 1e-3,
  "large values close together": (random) => 1e15 + Math.floor(random() * 9) / 8,
  "squares that underflow": (random) => random() * 1e-161,
};
/** Odd widths, counts that end within a tile, and more rows than one slice. */
const SHAPES = [
  { count: 1, width: 1, k: 1 },
  { count: 13, width: 3, k: 5 },
  { count: 550, width: 10, k: 16 },
  { count: 90, width: 2, k: 256 },
  { count: 19, width: 301, k: 2 },
];

function* cases(name) {
  const random = seededRandom(name.length);
  for (const { count, width, k } of SHAPES) {
    const rows = (length) =>
      Array.from({ length }, () => Array.from({ length: width }, () => DATA[name](random)));
    yield { points: rows(count), centres: rows(k), width, random };
  }
}

test.each(Object.keys(DATA))("the nearest centres are those of brute force, on %s", (name) => {
  for (const { points, centres, width, random } of cases(name)) {
    const features = [...Array(width).keys()].filter((feature) => feature === width - 1 || random() < 0.7);
    const counted = (point) => features.map((feature) => point[feature]);
    for (const metric of ["euclidean", "manhattan"]) {
      const search = scanOf(Float64Array.from(centres.flatMap(counted)), features, width, metric);
      const { clusters, distances } = search(Float64Array.from(points.flat()));
      expect(Array.from(clusters, (row, i) => ({ row, distance: distances[i] }))).toEqual(
        points.map((point) => nearestByBruteForce(centres.map(counted), counted(point), 1, metric)[0]),
      );
    }
  }
});

test.each(Object.keys(DATA))("the screen settles a point only as brute force would, on %s", (name) => {
  for (const { points, centres, width, random } of cases(name)) {
    const features = [...Array(width).keys()].filter((feature) => feature === width - 1 || random() < 0.7);
    const counted = (point) => features.map((feature) => point[feature]);
    const screened = [...screenOf(centres, features)(round(Float64Array.from(points.flat()), width))];
    const exact = points.map((point) => nearestByBruteForce(centres.map(counted), counted(point), 1)[0].row);
    expect(screened.map((cluster, row) => (cluster === UNSETTLED ? exact[row] : cluster))).toEqual(exact);
    if (name === "uniform values" && width === 10)
      expect(screened.filter((cluster) => cluster === UNSETTLED).length).toBeLessThan(0.1 * points.length);
  }
});

test.each(Object.keys(DATA))("the sums are those of a plain loop to the last bit, on %s", (name) => {
  for (const { points, centres, width, random } of cases(name)) {
    const sums = new ClusterSums(centres.length, width);
    const expected = centres.map((centre) => centre.map(zeroSum));
    for (let block = 0; block < 2; block++) {
      const clusters = Int32Array.from(points, () => random() * centres.length);
      sums.add(Float64Array.from(points.flat()), clusters);
      points.forEach((point, row) => point.forEach((x, i) => addTo(expected[clusters[row]][i], x)));
    }
    expect(centres.map((_, cluster) => sums.of(cluster))).toEqual(expected);
  }
});
