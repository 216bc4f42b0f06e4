import type { FunctionTable } from "../definition";
import { INTEGERS } from "./integers";
import { REAL } from "./real";
import { ROUNDING } from "./rounding";

export const MATH: FunctionTable = { ...ROUNDING, ...REAL, ...INTEGERS };
