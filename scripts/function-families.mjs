/** The sections of docs/functions.md. This imports TypeScript, so list-functions.mjs bundles it first. */
import { AGGREGATE_FUNCTIONS } from "../src/sql/functions/aggregate";
import { GENERATOR_FUNCTIONS } from "../src/sql/functions/generator";
import { FAMILIES } from "../src/sql/functions/tables";
import { WINDOW_FUNCTIONS } from "../src/sql/functions/window";

export const families = [
  ...Object.entries(FAMILIES).map(([title, table]) => [title, Object.entries(table)]),
  ["Aggregates", [...AGGREGATE_FUNCTIONS]],
  ["Window functions", [...WINDOW_FUNCTIONS]],
  ["Generators", [...GENERATOR_FUNCTIONS]],
];
