import type { FunctionTable } from "../definition";
import { ARRAY_LAMBDAS } from "./array-lambdas";
import { ARRAYS } from "./arrays";
import { MAP_LAMBDAS } from "./map-lambdas";
import { MAPS } from "./maps";
import { SEQUENCE } from "./sequence";
import { ARRAY_SETS } from "./sets";

export const COLLECTIONS: FunctionTable = { ...ARRAYS, sequence: SEQUENCE, ...ARRAY_SETS, ...MAPS };
export const HIGHER_ORDER: FunctionTable = { ...ARRAY_LAMBDAS, ...MAP_LAMBDAS };
