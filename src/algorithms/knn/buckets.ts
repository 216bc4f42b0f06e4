/** The steps of k-NN by LSH that run on executors. */
import type { Metric } from "../../kernels/nearest-index";
import { bucketOf, type Hashing } from "./hashing";
import { CELLS, comesFirst, type Matrix, mergeNearest, nearestIn, type Neighbours } from "./neighbours";

/** Up to this many pairs, measuring them all takes less time than setting up the kernel. */
const FEW_PAIRS = 256;

/** For each test row that shares a bucket with some of `train`, its k nearest among those. */
export function nearestInBuckets(
  train: Matrix,
  tests: readonly Matrix[],
  k: number,
  metric: Metric,
  { directions, bucketLength }: Hashing,
): Map<number, Neighbours> {
  const nearest = new Map<number, Neighbours>();
  for (const direction of directions) {
    const asked = byBucket(tests, direction, bucketLength);
    for (const [bucket, rows] of byBucket([train], direction, bucketLength)) {
      const queries = asked.get(bucket);
      if (!queries) continue;
      const search = rows.labels.length * queries.labels.length > FEW_PAIRS ? nearestIn : nearestAmongFew;
      for (const [query, found] of search(rows, [queries], k, metric)) {
        const earlier = nearest.get(query);
        nearest.set(query, earlier ? unite(earlier, found, k) : found);
      }
    }
  }
  return nearest;
}

/** Of neighbours that have their buckets for labels, how many share one with the test row. */
export function countSharing(neighbours: Neighbours, buckets: readonly number[]): number {
  let count = 0;
  for (let i = CELLS - 1; i < neighbours.length; i += CELLS)
    if ((neighbours[i] as number[]).some((bucket, table) => bucket === buckets[table])) count++;
  return count;
}

function byBucket(
  matrices: readonly Matrix[],
  direction: readonly number[],
  bucketLength: number,
): Map<number, Matrix> {
  const width = direction.length;
  const members = new Map<number, [matrix: Matrix, row: number][]>();
  for (const matrix of matrices) {
    for (let row = 0; row < matrix.positions.length; row++) {
      const bucket = bucketOf(matrix.features, row * width, direction, bucketLength);
      (members.get(bucket) ?? members.set(bucket, []).get(bucket)!).push([matrix, row]);
    }
  }
  const gather = (rows: readonly [Matrix, number][]): Matrix => {
    const features = new Float64Array(rows.length * width);
    rows.forEach(([from, row], at) => {
      for (let i = 0; i < width; i++) features[at * width + i] = from.features[row * width + i]!;
    });
    const positions = new Int32Array(rows.map(([from, row]) => from.positions[row]!));
    return { positions, labels: rows.map(([from, row]) => from.labels[row]!), features };
  };
  return new Map([...members].map(([bucket, rows]) => [bucket, gather(rows)]));
}

/** As `nearestIn`, without the kernel. */
function* nearestAmongFew(
  train: Matrix,
  tests: readonly Matrix[],
  k: number,
  metric: Metric,
): Generator<[number, Neighbours]> {
  const width = train.features.length / train.positions.length;
  for (const { positions, features } of tests) {
    for (const [query, position] of positions.entries()) {
      let nearest: Neighbours = [];
      train.positions.forEach((trained, row) => {
        let distance = 0;
        for (let i = 0; i < width; i++) {
          const gap = train.features[row * width + i]! - features[query * width + i]!;
          distance += metric === "euclidean" ? gap * gap : Math.abs(gap);
        }
        nearest = mergeNearest(nearest, [distance, trained, train.labels[row]!], k);
      });
      yield [position, nearest];
    }
  }
}

/** The k nearest of what two tables found. A row in both counts once, but a sample's copies of a row stay. */
function unite(a: Neighbours, b: Neighbours, k: number): Neighbours {
  const united: Neighbours[number][] = [];
  for (let i = 0, j = 0; united.length < k * CELLS && (i < a.length || j < b.length);) {
    // Both lists are in one order, so a row that both have comes up in both at once.
    if (i < a.length && a[i + 1] === b[j + 1]) j += CELLS;
    if (comesFirst(a, i, b, j)) united.push(a[i++]!, a[i++]!, a[i++]!);
    else united.push(b[j++]!, b[j++]!, b[j++]!);
  }
  return united;
}
