import { expect, test } from "vitest";
import { nodeSize } from "../../../webview/dag/geometry";
import { connectedComponents, graphOf } from "../../../webview/dag/graph";
import { RunScript, stage } from "./run-script";

const SUCCEEDED = { status: "succeeded" };

function chain(length, slowId) {
  const stages = Array.from({ length }, (_, id) =>
    stage(id, ["map"], { shuffleId: id, parentIds: id > 0 ? [id - 1] : [] }),
  );
  const script = new RunScript().job(...stages);
  for (const { id } of stages) script.complete(id, { ms: id === slowId ? 50 : 1 });
  return script;
}

test("the middle of a long job is one node, which keeps its ends joined", () => {
  const graph = graphOf(chain(500).run);
  expect(graph.nodes).toHaveLength(41);
  expect(graph.nodes.find(({ kind }) => kind === "fold").stages).toBe(460);
  expect(graph.edges).toHaveLength(40);
  expect(connectedComponents(graph)).toHaveLength(1);
});

test("the slowest stage comes out of the fold when the run ends", () => {
  const script = chain(500, 250);
  const ids = () => graphOf(script.run).nodes.map(({ id }) => id);
  expect(ids()).not.toContain("stage-250");
  script.emit({ type: "runEnded", ending: SUCCEEDED });
  expect(ids()).toContain("stage-250");
});

test("a box stops growing with its operators", () => {
  const height = (count) =>
    nodeSize({
      kind: "stage",
      stage: new RunScript().job(stage(0, Array(count).fill("map"))).run.stages.get(0),
    }).height;
  expect(height(5000)).toBe(height(21));
  expect(height(20)).toBeLessThan(height(21));
});

test("a shuffle that no listed stage writes has no edge", () => {
  const { nodes, edges } = graphOf(new RunScript().job(stage(0, [{ name: "join", shuffleIds: [7] }])).run);
  expect([nodes.length, edges.length]).toEqual([1, 0]);
});
