/**
 * Bucketed random projection, as in Spark ML. Each table projects a row on a random direction and cuts that line into
 * buckets. Near rows tend to share a bucket, so only the pairs that share one, in any table, are measured.
 */
import type { Column } from "../../sql/api/column";
import { floor, greatest, least, lit } from "../../sql/api/functions";
import { feature } from "../classification/dataframe";
import { draw, PROJECTION } from "../classification/draws";

export interface Hashing {
  readonly bucketLength: number;
  /** A unit vector for each table. */
  readonly directions: readonly (readonly number[])[];
}

/** Rows beyond this bucket, on either side, fall in it: its number must be a BIGINT. */
const LAST_BUCKET = 2 ** 62;

/** Normal coordinates make every direction as likely. More tables leave the first ones as they are. */
export function randomDirections(seed: number, tables: number, width: number): number[][] {
  const uniform = (index: number): number => ((draw(seed, index, PROJECTION) >>> 0) + 0.5) / 2 ** 32;
  const normal = (index: number): number =>
    Math.sqrt(-2 * Math.log(uniform(2 * index))) * Math.cos(2 * Math.PI * uniform(2 * index + 1));
  return Array.from({ length: tables }, (_, table) => {
    const vector = Array.from({ length: width }, (_, i) => normal(table * width + i));
    const length = Math.sqrt(vector.reduce((sum, x) => sum + x * x, 0));
    return vector.map((x) => x / length);
  });
}

/** The bucket of the row that starts at `offset`. */
export function bucketOf(
  features: ArrayLike<number>,
  offset: number,
  direction: readonly number[],
  bucketLength: number,
): number {
  let projection = 0;
  for (let i = 0; i < direction.length; i++) projection += features[offset + i]! * direction[i]!;
  const place = projection / bucketLength;
  return place < LAST_BUCKET ? Math.floor(Math.max(place, -LAST_BUCKET)) : LAST_BUCKET;
}

/** `bucketOf` for each table, to the last bit. */
export function bucketColumns({ directions, bucketLength }: Hashing): Column[] {
  return directions.map((direction) => {
    const projection = direction.map((x, i) => feature(i).multiply(x)).reduce((sum, term) => sum.plus(term));
    return floor(greatest(least(projection.divide(bucketLength), lit(LAST_BUCKET)), lit(-LAST_BUCKET)));
  });
}
