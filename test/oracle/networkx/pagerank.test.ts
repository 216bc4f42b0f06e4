import { describe, expect, test } from "vitest";
import { differences } from "../../../src/runs/compare/answer-diff";
import { runEntry } from "../../support/engine";
import { expectGnutella, PERSONALISED_TOP, PLAIN_TOP } from "../../support/gnutella";
import { hasSharedData, sharedData } from "../../support/shared-data";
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

async function expectTop(file, params, expected) {
  const { agree, runs } = await runEntry({
    algorithm: "pagerank",
    inputs: { graph: sharedData("graphs", file) },
    params: { ...params, partitions: 2 },
    grid: { api: ["rdd", "dataframe"] },
  });
  expect([agree, runs.length]).toEqual([true, 2]);
  for (const { answer, warnings } of runs) expectGnutella({ result: answer.result, warnings }, expected);
}

// The plain edge list, and given sources, are in learning-experiments.test.ts.
describe.skipIf(!hasSharedData)("PageRank of Gnutella08", () => {
  test.each([".txt.gz", "-adj.txt", "-adj.esiee.txt"])("from the file that ends in %s", (ending) =>
    expectTop(`p2p-Gnutella08${ending}`, {}, PLAIN_TOP),
  );

  test("personalised by the best three", () =>
    expectTop("p2p-Gnutella08-adj.txt", { topSources: 3 }, PERSONALISED_TOP));
});
