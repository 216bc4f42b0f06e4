/**
 * k-NN as a MapReduce job (Maillo, Triguero and Herrera 2015). The training rows stay where they are and the
 * test rows go to them. The shuffle then holds one record for each test row and training partition.
 */
import type { Rdd } from "../../rdd/rdd";
import type { Session } from "../../sql/api/session";
import type { Prediction } from "../classification/examples";
import type { Example } from "../classification/rdd";
import { mergeNearest, nearestIn, toMatrix, vote } from "./neighbours";
import type { Search } from "./search";

/** Test rows are broadcast in chunks, so that their features and their neighbours stay within this many numbers. */
const CHUNK_NUMBERS = 2 ** 23;

export async function predictWithRdds(
  session: Session,
  train: Rdd<Example>,
  test: Rdd<Example>,
  search: Search,
): Promise<Prediction[]> {
  const chunkRows = Math.ceil(CHUNK_NUMBERS / (search.width + 3 * search.k));
  if (search.testPositions <= chunkRows) return predictChunk(session, train, test, search);
  const chunks: Prediction[][] = [];
  for (let first = 0; first < search.testPositions; first += chunkRows) {
    const chunk = test
      .filter(({ position }) => position >= first && position < first + chunkRows)
      .setName("one chunk");
    chunks.push(await predictChunk(session, train, chunk, search));
  }
  return chunks.flat();
}

async function predictChunk(
  session: Session,
  train: Rdd<Example>,
  test: Rdd<Example>,
  { k, metric }: Search,
): Promise<Prediction[]> {
  const matrices = await test
    .mapPartitions((rows) => [toMatrix(rows)])
    .setName("test rows → matrix")
    .collect();
  const queries = session.broadcast(matrices, "test rows");

  const winners = await train
    .mapPartitions((rows) => nearestIn(toMatrix(rows), queries.value, k, metric))
    .setName("k nearest in this partition")
    .reduceByKey((a, b) => mergeNearest(a, b, k))
    .setName("k nearest of all")
    .mapValues(vote)
    .setName("vote")
    .collect();

  const predicted = new Map(winners);
  return matrices.flatMap(({ positions, labels }) =>
    labels.map((actual, i) => ({
      position: positions[i]!,
      actual,
      predicted: predicted.get(positions[i]!)!,
    })),
  );
}
