import { describe, expect, test } from "vitest";
import { differences } from "../../../src/runs/answer-diff";
import { runEntry } from "../../support/engine";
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
  for (const { answer, warnings } of runs) {
    const { top, ...rest } = answer.result;
    expect(top.slice(0, expected.length).map(({ node, score }) => [node, score.toFixed(10)])).toEqual(
      expected,
    );
    expect(rest).toMatchObject({ nodes: 6301, edges: 20_777, iterations: 10, mass: expect.closeTo(1, 12) });
    expect(warnings).toEqual([]);
  }
}

describe.skipIf(!hasSharedData)("PageRank of Gnutella08", () => {
  test.each([".txt", ".txt.gz", "-adj.txt", "-adj.esiee.txt"])("from the file that ends in %s", (ending) =>
    expectTop(`p2p-Gnutella08${ending}`, {}, [
      [367, "0.0023878856"],
      [249, "0.0021844762"],
      [145, "0.0020550931"],
      [264, "0.0019989670"],
      [266, "0.0019635964"],
    ]),
  );

  test.each([{ sources: [367, 249, 145] }, { topSources: 3 }])("personalised by %j", (params) =>
    expectTop("p2p-Gnutella08-adj.txt", params, [
      [367, "0.1329937491"],
      [145, "0.1223373286"],
      [249, "0.1213932058"],
      [1317, "0.0271944853"],
    ]),
  );
});
