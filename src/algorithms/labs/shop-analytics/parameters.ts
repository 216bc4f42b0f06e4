import { choice, ENGINE_PARAMETERS, number, text } from "../../parameters";
import { columnMapping } from "../etl/parameters";
import { EVENTS } from "./questions";

export const SHOP_PARAMETERS = {
  session: text({
    description: "The session whose purchases are summed. Unless given, the one that spent most.",
  }),
  brand: text({
    description:
      "The brand whose products and mean price are given. Unless given, the first among the top products.",
  }),
  minPrice: number({
    description:
      "Lists the brands whose mean purchase price is above this. Unless given, the mean of all purchases.",
    min: 0,
    max: 1e12,
    inclusive: true,
  }),
  columns: columnMapping(EVENTS),
  api: choice(["sql", "dataframe", "rdd"], {
    description: "Which version to run. The variants are sql and dataframe.",
    neutral: true,
  }),
  ...ENGINE_PARAMETERS,
};
