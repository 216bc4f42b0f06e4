/** Runs each case against what real PySpark gave for the same code. */
import { expect, test } from "vitest";
import { sharedSession } from "../sql/shared-session";
import { answerer, comparable, RECORDED } from "./answers";
import { CASES, OUR_CONDITIONS } from "./cases.mjs";

const answerOf = answerer(sharedSession(() => [], { partitions: 2 }));

test("the recording is of these cases", () => {
  expect(Object.keys(RECORDED)).toEqual(CASES.map(({ code }) => code));
});

test.for(CASES.map(({ code, isOrdered }) => [code, isOrdered]))("%s", async ([code, isOrdered]) => {
  const [ours, sparks] = [await answerOf(code), RECORDED[code]];
  // Some of Spark's errors have no condition, or only a number.
  if (sparks.error === "" || sparks.error?.startsWith("_LEGACY")) expect(ours).toHaveProperty("error");
  else if (code in OUR_CONDITIONS)
    expect([ours.error, "error" in sparks]).toEqual([OUR_CONDITIONS[code], true]);
  else expect(comparable(ours, isOrdered), ours.message).toEqual(comparable(sparks, isOrdered));
});
