import type { Algorithm } from "./algorithm";
import { knn } from "./knn";

export const ALGORITHMS: readonly Algorithm[] = [knn];
