/** Every scalar function, by family and by name. A new one is a row in one of these tables. */
import { ARITHMETIC } from "./arithmetic";
import { BITWISE } from "./bitwise";
import { CASTS } from "./cast";
import { CONDITIONALS } from "./conditionals";
import { CONTAINERS } from "./containers";
import type { FunctionTable, ScalarFunction } from "./definition";
import { HASHING } from "./hashing";
import { PREDICATES } from "./predicates";

export const FAMILIES: Readonly<Record<string, FunctionTable>> = {
  Arithmetic: ARITHMETIC,
  Bits: BITWISE,
  Predicates: PREDICATES,
  Conditionals: CONDITIONALS,
  Casts: CASTS,
  Constructors: CONTAINERS,
  Hashes: HASHING,
};

export const SCALAR_FUNCTIONS: ReadonlyMap<string, ScalarFunction> = new Map(
  Object.values(FAMILIES).flatMap((table) => Object.entries(table)),
);
