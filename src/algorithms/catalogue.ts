import type { Algorithm } from "./algorithm";
import { knn } from "./knn";
import { pagerank } from "./pagerank";
import { predictWith } from "./predict";

const TEXTBOOK: readonly Algorithm[] = [knn, pagerank];

export const ALGORITHMS: readonly Algorithm[] = [...TEXTBOOK, predictWith(TEXTBOOK)];
