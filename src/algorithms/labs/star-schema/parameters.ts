import { choice, tableParameters } from "../../parameters";
import { columnMapping, PIPELINE_PARAMETERS } from "../etl/parameters";
import { PRUNING } from "../pruning";
import { SCHEMAS } from "./sources";

export const TABLES = [
  "dim_customer",
  "dim_brand",
  "dim_category",
  "dim_product",
  "dim_date",
  "fact_sales",
] as const;

export const STAR_SCHEMA_PARAMETERS = {
  plan: choice(["join-then-project", "project-then-join"], {
    description: "Whether the facts' columns are chosen after the joins or before.",
    neutral: true,
  }),
  pruning: PRUNING,
  columns: columnMapping(
    Object.entries(SCHEMAS).flatMap(([table, schema]) =>
      Object.keys(schema).map((name) => `${table}.${name}`),
    ),
  ),
  ...tableParameters(TABLES),
  ...PIPELINE_PARAMETERS,
};
