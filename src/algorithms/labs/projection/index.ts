import { type Algorithm, UnfitVariantError } from "../../algorithm";
import { choice, COMMON_PARAMETERS } from "../../parameters";
import { PRUNING, setPruning } from "../pruning";
import { rankedAnswer, TOP } from "../ranking";
import { columnOf, KEY, keyAndValue, openTableInput, VALUE } from "../table-input";
import { concludeProjection } from "./conclusion";
import { dataFrameSums } from "./dataframe";
import { rddSums } from "./rdd";

const PARAMETERS = {
  key: KEY,
  value: VALUE,
  top: TOP,
  format: choice(["csv", "parquet"], {
    description: "Reads the data as it is, or a temporary Parquet copy of it.",
    neutral: true,
  }),
  select: choice(["all", "needed"], {
    description: "The columns that are selected before the group-by.",
    neutral: true,
  }),
  pruning: PRUNING,
  ...COMMON_PARAMETERS,
  api: choice(["dataframe", "rdd"], {
    description: "Which version to run. No optimizer sees what an RDD's functions use.",
    neutral: true,
  }),
};

export const projection: Algorithm<typeof PARAMETERS> = {
  name: "projection",
  title: "Projection",
  description: "A lab: all columns against the needed ones before a group-by, on CSV and on Parquet.",
  inputForms: [["data"]],
  parameters: PARAMETERS,

  async run(session, inputs, params) {
    setPruning(session, params);
    const { rows, table } = await openTableInput(session, inputs.data!);
    const { key, value } = keyAndValue(table, params);
    if (params.format === "csv" && table.info.format === "parquet")
      throw new UnfitVariantError("format", `${table.info.path} is Parquet, so there is no CSV to read.`);
    // In the table's own order: reordering them would be a step of the plan by itself.
    const needed = table.schema.filter((field) => field === key || field === value);
    const selected = params.select === "all" ? rows : rows.select(needed.map(columnOf));
    const top = await (params.api === "rdd" ? rddSums : dataFrameSums)(selected, key, value, params.top);
    const title = `Sum of ${value.name} by ${key.name}`;
    return rankedAnswer(top, title, ["key", "sum"], { key: key.name, value: value.name });
  },

  lab: {
    variants: ["csv", "parquet"].flatMap((format) => ["all", "needed"].map((select) => ({ format, select }))),
    async prepare(copies, inputs, params) {
      if (params.format === "csv") return inputs;
      const data = await copies.parquet("data", async (session) => {
        const { rows, table } = await openTableInput(session, inputs.data!);
        // A wrong name is an error about the user's file, and not about its copy.
        keyAndValue(table, params);
        return rows;
      });
      return { data };
    },
    conclude: concludeProjection,
  },
};
