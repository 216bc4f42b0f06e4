import type { Rdd } from "../../../rdd/rdd";
import { countOf } from "../../../runs/format";
import { toJson } from "../../../runs/json";
import type { DataFrame } from "../../../sql/api/data-frame";
import { month, year } from "../../../sql/api/functions";
import type { Session } from "../../../sql/api/session";
import { type Algorithm, type InputSpec, ParameterError } from "../../algorithm";
import { BYTES_READ, conclusionFrom, contrast } from "../conclusion";
import { readCourseTable } from "../etl/course-table";
import { namingWithApi } from "../etl/conclusions";
import { dataFrameQueries } from "./dataframe";
import { ROW_VS_COLUMN_PARAMETERS, type RowVsColumnParams } from "./parameters";
import { CLICKS, type Question } from "./queries";
import { type Click, rddQueries } from "./rdd";

export const rowVsColumn: Algorithm<typeof ROW_VS_COLUMN_PARAMETERS> = {
  name: "row-vs-column",
  title: "Row against column format",
  description: "Runs three queries on clicks, as CSV and as Parquet that is partitioned by year and month.",
  inputForms: [["data"]],
  parameters: ROW_VS_COLUMN_PARAMETERS,

  lab: {
    variants: [{ format: "csv" }, { format: "parquet" }],
    async prepare(copies, inputs, params) {
      if (params.format === "csv") return inputs;
      const rows = (session: Session): Promise<DataFrame> => readClicks(session, inputs.data!, params);
      return { data: await copies.parquet(params.columns ?? {}, rows, ["year", "month"]) };
    },
    conclude(runs) {
      const name = namingWithApi(runs, ({ params, inputs: [input] }) => {
        if (params.format === "parquet") return "Parquet";
        return !input || input.format === "csv" ? "CSV" : "the original";
      });
      return conclusionFrom(runs, name, [contrast(runs, name, BYTES_READ)]);
    },
  },

  async run(session, { data }, params) {
    const question = questionOf(params);
    const clicks =
      params.format === "csv" ? await readClicks(session, data!, params) : session.read.parquet(data!.path);
    const queries =
      params.api === "rdd"
        ? rddQueries(clicks.rdd as Rdd<unknown> as Rdd<Click>, question)
        : dataFrameQueries(clicks, question);

    const answers: Record<string, readonly object[]> = {};
    for (const name of params.query === "all" ? (["q1", "q2", "q3"] as const) : [params.query])
      answers[name] = await session.phase(name, queries[name]);
    const headline = Object.entries(answers).map(
      ([name, rows]) => `${name.toUpperCase()}: ${countOf(rows.length, "row")}`,
    );
    return { result: toJson(answers), headline: headline.join(", ") };
  },
};

async function readClicks(session: Session, input: InputSpec, params: RowVsColumnParams): Promise<DataFrame> {
  const { rows } = await readCourseTable(session, input, CLICKS, params.columns);
  return rows.withColumns({ year: year("ts"), month: month("ts") });
}

function questionOf({ linkType = "link", titles, months }: RowVsColumnParams): Question {
  return {
    linkType,
    titles: titles?.map(String) ?? ["Apache_Spark", "PySpark"],
    months: months?.map(String).map((text) => {
      if (/^\d{4}-(0[1-9]|1[0-2])$/.test(text)) return Number(text.replace("-", ""));
      throw new ParameterError("months", `months holds "${text}". Write a month as in 2025-05.`);
    }),
  };
}
