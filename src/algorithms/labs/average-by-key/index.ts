import { toProblem } from "../../../runs/problem";
import type { DataFrame } from "../../../sql/api/data-frame";
import { type Algorithm, ParameterError } from "../../algorithm";
import { choice, COMMON_PARAMETERS, text } from "../../parameters";
import { conclusionFrom, contrast, type Naming, SHUFFLED_RECORDS } from "../conclusion";
import { rankedAnswer, TOP } from "../ranking";
import { asKey, asNumber, KEY, keyAndValue, openTableInput, VALUE } from "../table-input";
import { withAvg } from "./dataframe";
import { withGroupByKey, withReduceByKey } from "./rdd";

const STRATEGIES = { groupByKey: withGroupByKey, reduceByKey: withReduceByKey, avg: withAvg };

const PARAMETERS = {
  key: KEY,
  value: VALUE,
  where: text({
    description: "A SQL condition on the rows that count, such as event_type = 'purchase'.",
    prominent: true,
  }),
  top: TOP,
  strategy: choice(["groupByKey", "reduceByKey", "avg"], {
    description: "An RDD's groupByKey, its reduceByKey on (sum, count), or a DataFrame's avg.",
    neutral: true,
  }),
  ...COMMON_PARAMETERS,
};

const name: Naming = ({ params }) =>
  params.strategy === "avg" ? "the DataFrame's avg" : (params.strategy as string);

export const averageByKey: Algorithm<typeof PARAMETERS> = {
  name: "average-by-key",
  title: "Average by key",
  description: "A lab: what groupByKey shuffles, against reduceByKey and a DataFrame's avg.",
  inputForms: [["data"]],
  parameters: PARAMETERS,

  async run(session, inputs, params) {
    const { rows, table } = await openTableInput(session, inputs.data!);
    const { key, value } = keyAndValue(table, params);
    const pairs = (await filtered(rows, params.where)).select(
      asKey(key).alias("key"),
      asNumber(value).alias("value"),
    );
    const top = await STRATEGIES[params.strategy](pairs, params.top);
    const title = `Average ${value.name} by ${key.name}`;
    return rankedAnswer(top, title, ["key", "average"], { key: key.name, value: value.name });
  },

  lab: {
    variants: [
      { api: "rdd", strategy: "groupByKey" },
      { api: "rdd", strategy: "reduceByKey" },
      { api: "dataframe", strategy: "avg" },
    ],
    conclude: (runs) => conclusionFrom(runs, name, [contrast(runs, name, SHUFFLED_RECORDS)]),
  },
};

/** A fault in the condition is shown where the user wrote it, and not here. */
async function filtered(rows: DataFrame, condition: string | undefined): Promise<DataFrame> {
  if (condition === undefined) return rows;
  try {
    const kept = rows.filter(condition);
    await kept.schema();
    return kept;
  } catch (error) {
    throw new ParameterError("where", `where does not fit the data: ${toProblem(error).message}`);
  }
}
