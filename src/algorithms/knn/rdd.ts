/**
 * k-NN as a MapReduce job (Maillo, Triguero and Herrera 2015). The training rows stay where they are and the
 * test rows go to them. The shuffle then holds one record for each test row and training partition.
 */
import type { Value } from "../../columnar/value";
import type { Rdd } from "../../rdd/rdd";
import type { Session } from "../../sql/api/session";
import type { Example, Prediction } from "../classification/examples";
import { countSharing, nearestInBuckets } from "./buckets";
import { bucketOf } from "./hashing";
import { type Matrix, mergeNearest, nearestIn, type Neighbours, toMatrix, vote } from "./neighbours";
import type { Search, Searcher } from "./search";

/** Test rows are broadcast in chunks, so that their features and their neighbours stay within this many numbers. */
const CHUNK_NUMBERS = 2 ** 23;

export function rddSearcher(session: Session): Searcher<Rdd<Example>> {
  return {
    async predict(train, test, search) {
      const predictions: Prediction[] = [];
      const predicted = new Array<Value | undefined>(search.testPositions);
      for (const chunk of chunksOf(test, search)) {
        const { matrices, nearest } = await findNearest(session, train, chunk, search);
        for (const pair of await nearest.mapValues(vote).setName("vote").collect())
          predicted[pair[0]] = pair[1];
        for (const { positions, labels } of matrices) {
          positions.forEach((position, i) =>
            predictions.push({ position, actual: labels[i]!, predicted: predicted[position] ?? null }),
          );
        }
      }
      return predictions;
    },

    async countFound(train, test, search, { directions, bucketLength }) {
      const bucketsOf = ({ features }: Example): number[] =>
        directions.map((direction) => bucketOf(features as number[], 0, direction, bucketLength));
      const hashed = train.map((row) => ({ ...row, label: bucketsOf(row) })).setName("buckets for a label");
      let found = 0;
      for (const chunk of chunksOf(test, search)) {
        const { nearest } = await findNearest(session, hashed, chunk, { ...search, hashing: undefined });
        found += await nearest
          .join(chunk.map((row) => [row.position, bucketsOf(row)]).setName("(test row, buckets)"))
          .map(([, [neighbours, buckets]]) => countSharing(neighbours, buckets))
          .setName("neighbours that share a bucket")
          .sum();
      }
      return found;
    },
  };
}

async function findNearest(
  session: Session,
  train: Rdd<Example>,
  test: Rdd<Example>,
  { k, metric, hashing }: Search,
): Promise<{ matrices: Matrix[]; nearest: Rdd<[number, Neighbours]> }> {
  const matrices = await test
    .mapPartitions((rows) => [toMatrix(rows)])
    .setName("test rows → matrix")
    .collect();
  const queries = session.broadcast(matrices, "test rows");

  const local = hashing
    ? train
        .mapPartitions((rows) => nearestInBuckets(toMatrix(rows), queries.value, k, metric, hashing))
        .setName("k nearest in this partition's buckets")
    : train
        .mapPartitions((rows) => nearestIn(toMatrix(rows), queries.value, k, metric))
        .setName("k nearest in this partition");
  return {
    matrices,
    nearest: local.reduceByKey((a, b) => mergeNearest(a, b, k)).setName("k nearest of all"),
  };
}

function chunksOf(test: Rdd<Example>, { width, k, testPositions }: Search): Rdd<Example>[] {
  const chunkRows = Math.ceil(CHUNK_NUMBERS / (width + 3 * k));
  if (testPositions <= chunkRows) return [test];
  return Array.from({ length: Math.ceil(testPositions / chunkRows) }, (_, chunk) =>
    test.filter(({ position }) => Math.floor(position / chunkRows) === chunk).setName("one chunk"),
  );
}
