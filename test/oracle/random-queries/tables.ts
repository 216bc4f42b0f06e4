import { diceOf } from "./dice";

/** Few values, so that keys meet and repeat. Sums of these doubles are exact in any order. */
export const LITERALS = {
  int: ["0", "1", "2", "3", "-1"],
  bigint: ["1L", "2L", "9007199254740993L", "9007199254740992L"],
  decimal: ["0.50", "1.00", "2.00", "-2.25"],
  double: ["0.5D", "1D", "2D", "CAST('NaN' AS DOUBLE)"],
  string: ["''", "'a'", "'ab'", "'b'", "'é'"],
  date: ["DATE'1969-12-31'", "DATE'2024-02-29'", "DATE'2024-03-01'"],
  boolean: ["true", "false"],
};

export const TYPES = Object.keys(LITERALS);

const dice = diceOf(1);

function table(name, rows, types, nullChance) {
  const cell = (type) => (dice.chance(nullChance) ? "NULL" : dice.pick(LITERALS[type]));
  const values = Array.from({ length: rows }, () => `(${types.map(cell).join(", ")})`);
  return { name, rows, types, view: `CREATE TEMP VIEW ${name} AS VALUES ${values.join(", ")}` };
}

export const TABLES = [
  table("wide", 16, ["int", ...TYPES], 0.2),
  table("narrow", 12, ["int", "string"], 0.25),
  table("mixed", 9, ["int", "bigint", "decimal", "double", "date"], 0.15),
  table("dense", 6, ["int", "int", "string"], 0),
];
