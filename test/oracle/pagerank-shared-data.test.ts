/** The right values on Gnutella08 were computed with NetworkX and NumPy. */
import { describe, expect, test } from "vitest";
import { runEntry } from "../support/engine";
import { hasSharedData, sharedData } from "../support/shared-data";

async function expectTop(file, params, expected) {
  const { agree, runs } = await runEntry({
    algorithm: "pagerank",
    inputs: { graph: sharedData("graphs", file) },
    params,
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
