import { choice, ids, text, type ValuesOf } from "../../parameters";
import { columnMapping, PIPELINE_PARAMETERS } from "../etl/parameters";
import { CLICKS } from "./queries";

export const ROW_VS_COLUMN_PARAMETERS = {
  format: choice(["csv", "parquet"], {
    description: "Queries the files as they are, or a Parquet copy by year and month.",
    neutral: true,
  }),
  query: choice(["all", "q1", "q2", "q3"], {
    description:
      "q1: the top links of a month. q2: the links to some titles, by month. q3: the top pairs of titles.",
  }),
  months: ids({ description: "Queries only these months, such as 2025-05: a partition filter on Parquet." }),
  titles: ids({ description: "The titles whose links q2 counts. Apache_Spark and PySpark unless given." }),
  linkType: text({ description: "The type of the clicks that q1 and q2 count. It is link unless given." }),
  columns: columnMapping(CLICKS),
  ...PIPELINE_PARAMETERS,
};

export type RowVsColumnParams = ValuesOf<typeof ROW_VS_COLUMN_PARAMETERS>;
