import type { Algorithm } from "./algorithm";
import { kmeans } from "./kmeans";
import { knn } from "./knn";
import { naiveBayes } from "./naive-bayes";
import { pagerank } from "./pagerank";
import { predictWith } from "./predict";
import { spam } from "./spam";

const TEXTBOOK: readonly Algorithm[] = [knn, naiveBayes, kmeans, pagerank, spam];

const LABS: readonly Algorithm[] = [];

export const ALGORITHMS: readonly Algorithm[] = [...TEXTBOOK, predictWith(TEXTBOOK), ...LABS];
