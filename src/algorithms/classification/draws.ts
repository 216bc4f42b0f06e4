/**
 * Chance without state. A row's draw is a hash of the seed and the row's position in its input, so a split or a
 * sample is the same for any API, partitioning or machine. It is Spark's `hash`, spread evenly over the INTs,
 * and no two positions get the same draw.
 */
import { HASH_SEED, hashInt } from "../../columnar/hash";
import type { Column } from "../../sql/api/column";
import { hash, lit } from "../../sql/api/functions";

/** Keeps the draws for one purpose independent of those for another. */
export const SPLIT = 0;
export const SAMPLE = 1;
export const PROJECTION = 2;

export function draw(seed: number, position: number, purpose: number): number {
  return hashInt(purpose, hashInt(position, hashInt(seed, HASH_SEED)));
}

export function drawColumn(seed: number, purpose: number): Column {
  return hash(lit(seed), "position", lit(purpose));
}

/** The value below which the given share of all draws falls. */
export function cutAt(share: number): number {
  return Math.round(share * 2 ** 32) - 2 ** 31;
}

/** A sample holds a row once for each cut that its draw reaches: at most once up to 1, and Poisson above. */
export function sampleCuts(fraction: number): number[] {
  if (fraction <= 1) return [cutAt(1 - fraction)];
  const cuts: number[] = [];
  let chance = Math.exp(-fraction);
  for (let atMost = chance; cutAt(atMost) < cutAt(1); atMost += chance) {
    chance *= fraction / cuts.push(cutAt(atMost));
  }
  return cuts;
}
