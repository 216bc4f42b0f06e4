import { expect, test } from "vitest";
import { startSession } from "../../support/engine";
import { PIPELINES } from "./pipelines.mjs";
import { cases } from "./recorded-pipelines.json";

test.each(Object.keys(PIPELINES))(
  "%s: the same result, jobs, stages and skipped stages as PySpark",
  async (name) => {
    const { session, run } = startSession();
    const numbers = session.parallelize(Array(100).keys(), 4);
    const other = session.parallelize(Array(20).keys(), 4).map((n) => [n % 5, n]);
    const result = await PIPELINES[name][1]({ numbers, pairs: numbers.map((n) => [n % 10, n]), other });
    const { jobs, stages } = run();
    const count = ({ stageIds }, wanted) => stageIds.filter((id) => stages.get(id).status === wanted).length;
    expect({
      result,
      jobs: [...jobs.values()].map((job) => ({
        ran: count(job, "succeeded"),
        skipped: count(job, "skipped"),
      })),
    }).toEqual(cases[name]);
  },
);
