/** What k-means asks of its points. Each API answers on the executors, and only a few rows reach the driver. */
import type { Value } from "../../columnar/value";
import type { Metric } from "../../kernels/nearest-index";
import type { DataFrame } from "../../sql/api/data-frame";

export type Coordinates = readonly number[];

/** All that decides a point's cluster: the number of its nearest centre, and of equally near ones the lowest. */
export interface Clusters {
  readonly centers: readonly Coordinates[];
  readonly metric: Metric;
  /** The features that count in a distance, in ascending order. All of them unless given. */
  readonly subset?: readonly number[];
}

/** A cluster with at least one point, after an iteration. `moved` counts the points that have just joined it. */
export interface Update {
  readonly cluster: number;
  readonly moved: number;
  readonly center: Coordinates;
}

/** One of Lloyd's iterations. It remembers the one before, to tell which points have moved. */
export type Step = (clusters: Clusters) => Promise<Update[]>;

type Strategy = "broadcast" | "cartesian";

/** The points that have one cluster and one label. */
export interface Tally {
  readonly cluster: number;
  readonly label: Value;
  readonly size: number;
  readonly inertia: number;
  /** The sum of `hash(position, cluster)`, in 32 bits. */
  readonly digest: number;
}

/** Keeps the draws for one purpose independent of those for another. A pick or a round adds its own number. */
export const PURPOSES = { start: 100, chart: 101, features: 102, round: 200, pick: 1000 };

/** Wherever a method chooses among points, a tie goes to the earlier row. */
export interface Points {
  /** How many points there are, and for each feature its largest absolute value. */
  survey(): Promise<{ count: number; largest: readonly number[] }>;
  countLabels(): Promise<number>;
  /** The points with the lowest draws, lowest first. With `apartFrom`, only those that lie on no centre. */
  sample(count: number, purpose: number, apartFrom?: Clusters): Promise<Coordinates[]>;
  largestSum(): Promise<Coordinates>;
  /** The point farthest from its centre, or none if every point lies on one. */
  farthest(clusters: Clusters): Promise<Coordinates[]>;
  /** One point, with a chance in proportion to its distance, or none if every point lies on a centre. */
  pickByDistance(clusters: Clusters, purpose: number): Promise<Coordinates[]>;
  /** Each point with the chance distance / `unit`, in the order of the rows. */
  sampleByDistance(clusters: Clusters, purpose: number, unit: number): Promise<Coordinates[]>;
  lloyd(strategy: Strategy): Step;
  tally(clusters: Clusters): Promise<Tally[]>;
  /** The columns `position`, `cluster` and `distance`. */
  assignments(clusters: Clusters): DataFrame;
}

/** Turns a draw, which is any INT, into a number between 0 and 1: (draw + offset) / range. */
export const DRAW_OFFSET = 2 ** 31 + 0.5;
export const DRAW_RANGE = 2 ** 32;
