import { describe, expect, it } from "vitest";
import { shapeOf } from "../../../webview/dag/geometry";
import { graphOf } from "../../../webview/dag/graph";
import { connectedComponents } from "../../../webview/diagram/components";
import { RunScript, stage } from "./run-script";

const arrows = ({ edges }) => edges.map(({ kind, source, target }) => `${source} -${kind}-> ${target}`);
const ids = ({ nodes }) => nodes.map(({ id }) => id);

describe("the graph of a run", () => {
  it("joins stages by shuffles, and by broadcasts of their collected output", () => {
    const { run } = new RunScript()
      .job(stage(0, ["csv"]))
      .broadcast(0, 0)
      .job(
        stage(1, [{ broadcastIds: [0] }], { shuffleId: 0 }),
        stage(2, ["reduceByKey"], { parentIds: [1] }),
      );
    expect(ids(graphOf(run))).toEqual(["stage-0", "stage-1", "stage-2"]);
    expect(arrows(graphOf(run))).toEqual(["stage-0 -broadcast-> stage-1", "stage-1 -shuffle-> stage-2"]);
  });

  it("draws a broadcast once for a stage, however many of its operators use it", () => {
    const { run } = new RunScript()
      .broadcast(0)
      .job(stage(0, [{ broadcastIds: [0] }, { broadcastIds: [0] }]));
    expect(arrows(graphOf(run))).toEqual(["driver-stage-0 -broadcast-> stage-0"]);
  });

  it("leaves out a broadcast that no stage uses", () => {
    const { run } = new RunScript().broadcast(0).job(stage(0, ["csv"]));
    expect(graphOf(run)).toMatchObject({ nodes: [{ id: "stage-0" }], edges: [] });
  });

  it("takes the figures of a reused shuffle from the stage that wrote it", () => {
    const { run } = new RunScript()
      .job(stage(0, ["map"], { shuffleId: 7 }), stage(1, ["reduceByKey"], { parentIds: [0] }))
      .complete(0, { ms: 5, shuffleWriteRecords: 8000 })
      .job(stage(2, ["map"], { shuffleId: 7 }), stage(3, ["reduceByKey"], { parentIds: [2] }))
      .start(3);
    expect(graphOf(run).edges[1]).toMatchObject({
      source: "stage-2",
      reused: true,
      writers: [{ id: 0, counters: { shuffleWriteRecords: 8000 } }],
    });
  });

  it("keeps jobs apart that share only a broadcast from the driver", () => {
    const { run } = new RunScript()
      .broadcast(0)
      .job(stage(0, [{ broadcastIds: [0] }]))
      .job(stage(1, [{ broadcastIds: [0] }]));
    expect(connectedComponents(shapeOf(graphOf(run))).map(ids)).toEqual([
      ["driver-stage-0", "stage-0"],
      ["driver-stage-1", "stage-1"],
    ]);
  });

  it("puts both sides of a join in one component", () => {
    const { run } = new RunScript()
      .job(stage(0, ["count"]))
      .job(
        stage(1, ["a"], { shuffleId: 0 }),
        stage(2, ["b"], { shuffleId: 1 }),
        stage(3, ["join"], { parentIds: [1, 2] }),
      );
    const components = connectedComponents(shapeOf(graphOf(run)));
    expect(components.map(ids)).toEqual([["stage-0"], ["stage-1", "stage-2", "stage-3"]]);
    expect(components.map(({ edges }) => edges.length)).toEqual([0, 2]);
  });
});

it("a shuffle is unread by a stage that finds its reader in the cache, but not by the one that cached it", () => {
  const links = { id: 99, name: "partitionBy", cached: true, shuffleIds: [0] };
  const hit = { ms: 1, operators: { 99: [5, 1, 1] } };
  const { run } = new RunScript()
    .job(
      stage(0, ["map"], { shuffleId: 0 }),
      stage(1, [links], { parentIds: [0] }),
      stage(2, [links], { parentIds: [0] }),
    )
    .complete(0, { ms: 1 })
    .complete(1, hit)
    .complete(2, hit);
  expect(graphOf(run).edges.map(({ unread }) => unread)).toEqual([false, true]);
});
