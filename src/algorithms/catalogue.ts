import type { Algorithm } from "./algorithm";
import { kmeans } from "./kmeans";
import { knn } from "./knn";
import { medallion } from "./labs/medallion";
import { rowVsColumn } from "./labs/row-vs-column";
import { shopAnalytics } from "./labs/shop-analytics";
import { starSchema } from "./labs/star-schema";
import { naiveBayes } from "./naive-bayes";
import { pagerank } from "./pagerank";
import { predictWith } from "./predict";
import { spam } from "./spam";

const TEXTBOOK: readonly Algorithm[] = [knn, naiveBayes, kmeans, pagerank, spam];

const LABS: readonly Algorithm[] = [starSchema, rowVsColumn, shopAnalytics, medallion];

export const ALGORITHMS: readonly Algorithm[] = [...TEXTBOOK, predictWith(TEXTBOOK), ...LABS];
