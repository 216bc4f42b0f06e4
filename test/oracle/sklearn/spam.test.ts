import { join } from "node:path";
import { expect, test } from "vitest";
import { differences } from "../../../src/runs/compare/answer-diff";
import { runSpam, writtenRows } from "../../support/spam";
import { tempFolder } from "../../support/temp-folder";
import { cases } from "./recorded-spam.json";

const expected = Object.fromEntries(Object.entries(cases).filter(([, { inputs }]) => inputs));

/** Without the points that lie on a straight line between their neighbours. */
const cornersOf = (curve) =>
  curve.filter(([x, y], i) => {
    const [before, after] = [curve[i - 1], curve[i + 1]];
    return (
      !before ||
      !after ||
      Math.abs((x - before[0]) * (after[1] - y) - (y - before[1]) * (after[0] - x)) > 1e-12
    );
  });

test.each(Object.keys(expected))("the spam filter equals %s", async (name) => {
  const { inputs, params, scores, roc, result } = expected[name];
  const folder = tempFolder(cases.files);
  const found = await runSpam(folder, inputs, { ...params, output: "scores.csv", overwrite: true });
  const compared = Object.fromEntries(Object.keys(result).map((key) => [key, found[key]]));
  expect([...differences({ ...compared, roc: found.roc }, { ...result, roc: cornersOf(roc) })]).toEqual([]);
  const written = writtenRows(join(folder, "scores.csv")).map(({ score }) => Number(score));
  expect(written).toEqual(scores.map((score) => expect.closeTo(score, 8)));
});
