/** Every scalar function, by family and by name. A new one is a row in one of these tables. */
import { ARITHMETIC } from "./arithmetic";
import { BITWISE } from "./bitwise";
import { CASTS } from "./cast";
import { COLLECTIONS, HIGHER_ORDER } from "./collection";
import { CONDITIONALS } from "./conditionals";
import { CONTAINERS } from "./containers";
import { DATETIME } from "./datetime";
import type { FunctionTable, ScalarFunction } from "./definition";
import { HASHING } from "./hashing";
import { JSON_FUNCTIONS } from "./json";
import { MATH } from "./math";
import { CONTEXT } from "./misc/context";
import { DIGESTS } from "./misc/digests";
import { ENCODINGS } from "./misc/encodings";
import { PREDICATES } from "./predicates";
import { PATTERNS } from "./regexp";
import { STRINGS } from "./string";

export const FAMILIES: Readonly<Record<string, FunctionTable>> = {
  Arithmetic: ARITHMETIC,
  Bits: BITWISE,
  Predicates: PREDICATES,
  Conditionals: CONDITIONALS,
  Casts: CASTS,
  Constructors: CONTAINERS,
  Mathematics: MATH,
  Strings: STRINGS,
  Patterns: PATTERNS,
  "Dates and times": DATETIME,
  "Arrays and maps": COLLECTIONS,
  "Functions that take a lambda": HIGHER_ORDER,
  JSON: JSON_FUNCTIONS,
  Hashes: { ...HASHING, ...DIGESTS },
  Encodings: ENCODINGS,
  "Random numbers, partitions and checks": CONTEXT,
};

export const SCALAR_FUNCTIONS: ReadonlyMap<string, ScalarFunction> = new Map(
  Object.values(FAMILIES).flatMap((table) => Object.entries(table)),
);
