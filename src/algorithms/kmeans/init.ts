/** The first centres. There are fewer than k only if there are fewer distinct points. */
import type { Metric } from "../../kernels/nearest-index";
import { draw } from "../classification/draws";
import { inertiaOf, totalsOf } from "./evaluation";
import { distanceOf } from "./nearest";
import { type Coordinates, DRAW_OFFSET, DRAW_RANGE, type Points, PURPOSES } from "./points";

interface Wanted {
  readonly k: number;
  readonly metric: Metric;
  readonly seed: number;
}

/** Of k-means‖ (Bahmani and others 2012): each round draws about 2k candidates. */
const ROUNDS = 5;
const OVERSAMPLING = 2;

export const INITS = {
  "kmeans++": async (points, wanted) => pickUpToK(points, await points.sample(1, PURPOSES.start), wanted),
  "kmeans-parallel": parallel,
  random,
  extremes,
} satisfies Record<string, (points: Points, wanted: Wanted) => Promise<Coordinates[]>>;

/** The first k distinct points, in the order of their draws. */
async function random(points: Points, { k, metric }: Wanted): Promise<Coordinates[]> {
  const centers: Coordinates[] = [];
  while (centers.length < k) {
    const drawn = await points.sample(
      k,
      PURPOSES.start,
      centers.length > 0 ? { centers, metric } : undefined,
    );
    for (const point of drawn) {
      if (centers.length < k && centers.every((center) => distanceOf(point, center, metric) > 0))
        centers.push(point);
    }
    if (drawn.length < k) break;
  }
  return centers;
}

/** k-means++: one pass over the data for each centre, which favours the points that are far from the others. */
async function pickUpToK(
  points: Points,
  first: Coordinates[],
  { k, metric }: Wanted,
): Promise<Coordinates[]> {
  let centers = first;
  while (centers.length < k) {
    const [picked] = await points.pickByDistance({ centers, metric }, PURPOSES.pick + centers.length);
    if (!picked) break;
    centers = [...centers, picked];
  }
  return centers;
}

/** A few passes draw many candidates. Each then stands for the points nearest to it, and k-means++ runs on them. */
async function parallel(points: Points, wanted: Wanted): Promise<Coordinates[]> {
  const { k, metric } = wanted;
  let centers = await points.sample(1, PURPOSES.start);
  let tallies = await points.tally({ centers, metric });
  for (let round = 0; round < ROUNDS; round++) {
    const cost = inertiaOf(tallies);
    if (cost === 0) break;
    const unit = cost / (OVERSAMPLING * k);
    centers = centers.concat(
      await points.sampleByDistance({ centers, metric }, PURPOSES.round + round, unit),
    );
    tallies = await points.tally({ centers, metric });
  }
  const { sizes } = totalsOf(tallies, centers.length);
  return pickUpToK(points, pickAmong(centers, sizes, wanted), wanted);
}

function pickAmong(
  candidates: readonly Coordinates[],
  weights: readonly number[],
  wanted: Wanted,
): Coordinates[] {
  const picked: Coordinates[] = [];
  const distances = candidates.map(() => Infinity);
  while (picked.length < wanted.k) {
    const waits = weights.map((weight, i) => {
      const chance = (draw(wanted.seed, i, PURPOSES.pick + picked.length) + DRAW_OFFSET) / DRAW_RANGE;
      return -Math.log(chance) / (picked.length === 0 ? weight : weight * distances[i]!);
    });
    const first = waits.reduce((best, wait, i) => (wait < waits[best]! ? i : best), 0);
    if (waits[first] === Infinity) break;
    picked.push(candidates[first]!);
    candidates.forEach((candidate, i) => {
      distances[i] = Math.min(distances[i]!, distanceOf(candidate, candidates[first]!, wanted.metric));
    });
  }
  return picked;
}

/** The point with the largest sum, the point farthest from it, and then the others at even steps between them. */
async function extremes(points: Points, { k, metric }: Wanted): Promise<Coordinates[]> {
  const first = await points.largestSum();
  const [last] = k > 1 ? await points.farthest({ centers: [first], metric }) : [];
  if (!last) return [first];
  const between = Array.from({ length: k - 2 }, (_, step) =>
    first.map((x, i) => x + ((last[i]! - x) * (step + 1)) / (k - 1)),
  );
  return [first, last, ...between];
}
