import type { Algorithm } from "./algorithm";
import { kmeans } from "./kmeans";
import { knn } from "./knn";
import { averageByKey } from "./labs/average-by-key";
import { join } from "./labs/join";
import { medallion } from "./labs/medallion";
import { projection } from "./labs/projection";
import { rowVsColumn } from "./labs/row-vs-column";
import { shopAnalytics } from "./labs/shop-analytics";
import { starSchema } from "./labs/star-schema";
import { wordcount } from "./labs/wordcount";
import { naiveBayes } from "./naive-bayes";
import { pagerank } from "./pagerank";
import { predictWith } from "./predict";
import { spam } from "./spam";

const TEXTBOOK: readonly Algorithm[] = [knn, naiveBayes, kmeans, pagerank, spam];

const LABS: readonly Algorithm[] = [
  wordcount,
  projection,
  averageByKey,
  join,
  starSchema,
  rowVsColumn,
  shopAnalytics,
  medallion,
];

export const ALGORITHMS: readonly Algorithm[] = [...TEXTBOOK, predictWith(TEXTBOOK), ...LABS];
