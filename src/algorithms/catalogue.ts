import type { Algorithm } from "./algorithm";
import { knn } from "./knn";
import { predictWith } from "./predict";

const TEXTBOOK: readonly Algorithm[] = [knn];

export const ALGORITHMS: readonly Algorithm[] = [...TEXTBOOK, predictWith(TEXTBOOK)];
