import { expect, test } from "vitest";
import { differences } from "../../../src/runs/answer-diff";
import { runEntry } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";
import { cases } from "./recorded.json";

test.each(Object.keys(cases))("PageRank equals NetworkX's at every node: %s", async (name) => {
  const { files, params, expected, scores } = cases[name];
  const { agree, runs } = await runEntry(
    {
      algorithm: "pagerank",
      inputs: { graph: Object.keys(files)[0] },
      params: { ...params, top: 100, partitions: 2 },
      grid: { api: ["rdd", "dataframe"] },
    },
    tempFolder(files),
  );
  expect([agree, runs.length]).toEqual([true, 2]);
  for (const { answer } of runs) {
    expect(answer.result).toMatchObject({ ...expected, converged: true, mass: expect.closeTo(1, 12) });
    const found = Object.fromEntries(answer.result.top.map(({ node, score }) => [node, score]));
    expect([...differences(found, scores)]).toEqual([]);
  }
});
