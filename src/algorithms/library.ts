/** What the algorithms' closures use on executors. By name, it keeps its state and its compiled code there. */
import { hashInt } from "../columnar/hash";
import * as preciseSum from "../columnar/precise-sum";
import { trustBundleOf } from "../rdd/shipping/inspector";
import { registerLibrary } from "../rdd/shipping/library";
import { compareKeys } from "../rdd/shuffle/key-order";
import * as blocks from "./kmeans/blocks";
import * as members from "./kmeans/members";
import * as nearest from "./kmeans/nearest";
import * as buckets from "./knn/buckets";
import { bucketOf } from "./knn/hashing";
import * as neighbours from "./knn/neighbours";
import * as scores from "./naive-bayes/scores";
import * as sparseVectors from "./spam/sparse-vectors";
import * as tokens from "./spam/tokens";

export function registerAlgorithmLibrary(): void {
  trustBundleOf(registerAlgorithmLibrary);
  registerLibrary("algorithms", { hashInt, ...preciseSum, ...neighbours, ...buckets, bucketOf, ...scores });
  registerLibrary("kmeans", { ...blocks, ...members, ...nearest });
  registerLibrary("shop-analytics", { compareKeys });
  registerLibrary("spam", { ...sparseVectors, ...tokens });
}
