import { choice, integer, tableParameters } from "../../parameters";
import { columnMapping, PIPELINE_PARAMETERS } from "../etl/parameters";
import { PRUNING } from "../pruning";
import { NEEDED } from "./layers";

export const TABLES = ["bronze", "silver", "gold_by_day", "gold_by_brand", "gold_by_nutriscore"] as const;

export const MEDALLION_PARAMETERS = {
  plan: choice(["baseline", "early-projection"], {
    description: "Whether silver's columns are chosen after its shuffle or before.",
    neutral: true,
  }),
  pruning: PRUNING,
  top: integer({
    description: "How many rows of each gold table to list, from the most products down.",
    min: 1,
    max: 1000,
    default: 20,
  }),
  columns: columnMapping(NEEDED),
  ...tableParameters(TABLES),
  ...PIPELINE_PARAMETERS,
};
