import ELK from "elkjs/lib/elk.bundled.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeSize, shapeOf } from "../../../webview/dag/geometry";
import { graphOf } from "../../../webview/dag/graph";
import { hottestNode, MEASURES, tellingMember } from "../../../webview/dag/measures";
import { connectedComponents } from "../../../webview/diagram/components";
import { layOut } from "../../../webview/diagram/layout";
import { inRows } from "../../../webview/diagram/rows-layout";
import { overlap } from "../../../webview/diagram/shape";
import { chain, ENDED, jobPerRound, word } from "./loop-scripts";
import { RunScript, stage } from "./run-script";

const ids = (items) => items.map(({ id }) => id);
const loopWithEnds = (slowId?) =>
  chain(
    500,
    (id) => (id === 0 ? "load" : id === 499 ? "save" : word(id % 2)),
    (id) => (id === slowId ? 50 : 1),
  ).emit(ENDED).run;

test("a loop is drawn once, joined to what comes before and after, with an edge back", () => {
  const graph = graphOf(loopWithEnds());
  expect(ids(graph.nodes)).toEqual(["stage-0", "step-1", "step-2", "stage-499"]);
  expect(
    graph.edges.map(({ source, target, isBack, writers }) => [source, target, isBack, writers.length]),
  ).toEqual([
    ["stage-0", "step-1", false, 1],
    ["step-2", "step-1", true, 248],
    ["step-1", "step-2", false, 249],
    ["step-2", "stage-499", false, 1],
  ]);
  expect(connectedComponents(shapeOf(graph))).toHaveLength(1);
});

test("the slowest stage of a folded loop is what a click on the hottest box opens", () => {
  const run = loopWithEnds(250);
  const node = hottestNode(run, graphOf(run), MEASURES.time);
  expect([node.id, tellingMember(run, node, MEASURES.time).id]).toEqual(["step-2", 250]);
});

test("an open loop has a frame for each round, and folds again", () => {
  const { run } = jobPerRound(4).emit(ENDED);
  expect(new Set(graphOf(run, [1]).nodes.map(({ frame }) => frame?.round))).toEqual(
    new Set([undefined, 0, 1, 2, 3]),
  );
  const { nodes, edges } = graphOf(run, []);
  expect(ids(nodes)).toEqual(["stage-0", "driver-step-1", "step-1", "step-2"]);
  expect(ids(edges[0].broadcasts)).toEqual([0, 1, 2, 3]);
});

test("a live loop keeps its shape as rounds come", () => {
  expect(shapeOf(graphOf(jobPerRound(9).run))).toEqual(shapeOf(graphOf(jobPerRound(3).run)));
});

test("unlike stages are all drawn", () => {
  expect(graphOf(chain(500, word).emit(ENDED).run).nodes).toHaveLength(500);
});

function expectTidy(shape, { boxes, routes, width, height }) {
  const solids = [
    ...shape.nodes.map(({ id }) => boxes.get(id)),
    ...shape.edges.map(({ id }) => routes.get(id).label),
  ];
  expect(solids.filter((a) => solids.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  expect(
    solids.filter((box) => box.x < 0 || box.x + box.width > width || box.y + box.height > height),
  ).toEqual([]);
  for (const frameId of new Set(shape.nodes.flatMap(({ frame }) => frame?.id ?? []))) {
    const inside = shape.nodes.filter(({ id }) => overlap(boxes.get(id), boxes.get(frameId)));
    expect(inside).toEqual(shape.nodes.filter(({ frame }) => frame?.id === frameId));
  }
  const touches = ({ x, y }, box) => overlap({ x: x - 1, y: y - 1, width: 2, height: 2 }, box);
  for (const { id, source, target } of shape.edges) {
    const { points } = routes.get(id);
    expect([touches(points[0], boxes.get(source)), touches(points.at(-1), boxes.get(target))]).toEqual([
      true,
      true,
    ]);
  }
}

test("ELK frames a loop and turns its edge back, in each of its layouts", async () => {
  const elk = new ELK();
  const oneStep = chain(5, (id) => (id ? "join" : "load"));
  const readers = [5, 6, 7].map((id) => stage(id, [word(id)], { parentIds: [0] }));
  for (const run of [loopWithEnds(), oneStep.job(...readers).emit(ENDED).run]) {
    const shape = shapeOf(graphOf(run));
    const { across, down } = await layOut({ elk: (graph) => elk.layout(graph) }, shape, false);
    for (const layout of [across, ...down]) expectTidy(shape, layout);
  }
});

test("the layout in rows leaves nothing on anything else, and needs nothing from outside itself", () => {
  const alone = new Function(`return ${inRows.toString()}`)();
  const node = fc.record({
    height: fc.integer({ min: 24, max: 300 }),
    inputs: fc.array(fc.nat(), { maxLength: 3 }),
    framed: fc.boolean(),
  });
  const property = fc.property(fc.array(node, { minLength: 1, maxLength: 40, size: "max" }), (drafts) => {
    let frames = 0;
    const nodes = drafts.map(({ height, framed }, i) => {
      if (framed && !drafts[i - 1]?.framed) frames++;
      return {
        id: `n${i}`,
        width: height < 60 ? 64 : 276,
        height,
        frame: framed ? { id: `f${frames}`, header: 44 } : undefined,
      };
    });
    const edges = drafts.flatMap(({ inputs }, i) =>
      inputs.map((from, j) => ({
        id: `e${i}-${j}`,
        source: `n${from % (i + 1)}`,
        target: `n${i}`,
        label: { width: 140, height: 36 },
      })),
    );
    expectTidy({ nodes, edges }, alone({ nodes, edges }));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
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
