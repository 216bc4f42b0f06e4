/** Every recorded DataFrame program through Spark Connect, against what PySpark gave, as test/oracle/dataframe does locally. */
import { inject, test } from "vitest";
import { answerer, comparable, RECORDED } from "../oracle/dataframe/answers";
import { CASES, OUR_CONDITIONS } from "../oracle/dataframe/cases.mjs";
import { sharedSession } from "../oracle/sql/shared-session";

const answerOf = answerer(sharedSession(() => [], { backend: inject("spark").backend, partitions: 2 }));

for (const { code, isOrdered } of CASES) {
  // These change the session.
  const concurrent = !/script\(|View|session\.c|cache|persist/i.test(code);
  test(code, { concurrent }, async ({ expect }) => {
    const [ours, sparks] = [await answerOf(code), RECORDED[code]];
    if (/udf|\.rdd\b|parallelize/.test(code)) expect(ours.message).toMatch(/JavaScript UDF|RDD API/);
    else if (sparks.error === "" || sparks.error?.startsWith("_LEGACY")) expect(ours).toHaveProperty("error");
    else if (code in OUR_CONDITIONS) expect([OUR_CONDITIONS[code], sparks.error]).toContain(ours.error);
    else expect(comparable(ours, isOrdered), ours.message).toEqual(comparable(sparks, isOrdered));
  });
}
