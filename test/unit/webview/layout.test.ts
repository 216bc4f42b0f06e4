import ELK from "elkjs/lib/elk.bundled.js";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { shapeOf } from "../../../webview/dag/geometry";
import { graphOf } from "../../../webview/dag/graph";
import { asChain } from "../../../webview/diagram/chain-layout";
import { layOut, place } from "../../../webview/diagram/layout";
import { LiveLayout } from "../../../webview/diagram/live-layout";
import { inRows } from "../../../webview/diagram/rows-layout";
import { RunScript, stage } from "./run-script";

const elk = new ELK();
const STYLE = { isTree: false, mostForElk: 40 };

function knn() {
  return new RunScript()
    .job(stage(0, ["csv", "countByValue"]))
    .job(stage(1, ["csv", "map", "distinct"]))
    .job(stage(2, ["csv"]))
    .broadcast(0, 2)
    .job(stage(3, ["csv", { broadcastIds: [0] }], { shuffleId: 0 }), stage(4, ["vote"], { parentIds: [3] }));
}

function join() {
  return new RunScript().job(
    stage(0, ["left"], { shuffleId: 0 }),
    stage(1, ["right"], { shuffleId: 1 }),
    stage(2, ["join"], { parentIds: [0, 1], shuffleId: 2 }),
    stage(3, ["sample"], { parentIds: [2] }),
    stage(4, ["exchange"], { parentIds: [2], shuffleId: 3 }),
    stage(5, ["sort"], { parentIds: [4] }),
  );
}

async function settled(
  script: RunScript,
  engine = (graph) => elk.layout(graph),
  rows = async (shapes) => shapes.map(inRows),
) {
  let live: LiveLayout;
  await new Promise<void>((ready) =>
    (live = new LiveLayout({ elk: engine, inRows: rows }, STYLE, ready)).of(
      shapeOf(graphOf(script.run)),
      1000,
    ),
  );
  return live;
}

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

describe("the layout of a run", () => {
  it.each([284, 560, 900, 1200, 2400])("fits %i px with no box or label on another", async (width) => {
    const script = knn();
    const layout = (await settled(script)).of(shapeOf(graphOf(script.run)), width);
    const boxes = [...layout.boxes.values(), ...[...layout.routes.values()].map(({ label }) => label)];
    expect(boxes).toHaveLength(7);
    expect(layout.width).toBeLessThanOrEqual(width);
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  });

  it("runs across a wide view and down a narrow one, the largest component first", async () => {
    const script = knn();
    const live = await settled(script);
    const [wide, narrow] = [1200, 560].map((width) => live.of(shapeOf(graphOf(script.run)), width).boxes);
    expect(wide.get("stage-4").x).toBeGreaterThan(wide.get("stage-3").x);
    expect(narrow.get("stage-4").x).toBe(narrow.get("stage-3").x);
    expect(narrow.get("stage-2")).toMatchObject({ x: 0, y: 0 });
  });

  it("keeps a join that two stages read to the width of two boxes", async () => {
    const script = join();
    expect((await settled(script)).of(shapeOf(graphOf(script.run)), 580).width).toBeLessThanOrEqual(580);
  });

  it("keeps equal components in job order", async () => {
    const script = new RunScript().job(stage(0, ["count"])).job(stage(1, ["collect"]));
    const { boxes } = (await settled(script)).of(shapeOf(graphOf(script.run)), 560);
    expect(boxes.get("stage-0")).toMatchObject({ x: 0, y: 0 });
  });

  it("neither moves nor asks ELK again when tasks finish", async () => {
    const script = join();
    const engine = vi.fn((graph) => elk.layout(graph));
    const live = await settled(script, engine);
    const before = live.of(shapeOf(graphOf(script.run)), 560);
    engine.mockClear();
    script.complete(3, { ms: 40, shuffleWriteBytes: 1e9, shuffleWriteRecords: 1e7 });
    expect(live.of(shapeOf(graphOf(script.run)), 560)).toEqual(before);
    expect(engine).not.toHaveBeenCalled();
  });

  it("puts the graph in rows when ELK fails", async () => {
    const script = join();
    const live = await settled(script, () => Promise.reject(new Error("no worker")));
    expect(live.of(shapeOf(graphOf(script.run)), 560).boxes.size).toBe(6);
  });

  it("reports a failure of both, and does not try again on every frame", async () => {
    const script = join();
    const engine = vi.fn(() => Promise.reject(new Error("no worker")));
    const live = await settled(script, engine, engine);
    engine.mockClear();
    expect(live.of(shapeOf(graphOf(script.run)), 560).boxes.size).toBe(0);
    expect(live.failure).toBe("no worker");
    expect(engine).not.toHaveBeenCalled();
  });
});

describe("the layout of a chain", () => {
  const size = fc.record({
    width: fc.integer({ min: 20, max: 300 }),
    height: fc.integer({ min: 20, max: 300 }),
  });
  const links = fc.array(fc.tuple(size, fc.option(size, { nil: undefined })), { minLength: 1, maxLength: 6 });
  const numbersOf = ({ width, height, boxes, routes }, { nodes, edges }) => [
    ...[width, height],
    ...[
      ...nodes.map(({ id }) => boxes.get(id)),
      ...edges.flatMap(({ id }) => [routes.get(id).label, ...routes.get(id).points]),
    ].flatMap(({ x, y, width = 0, height = 0 }) => [x, y, width, height]),
  ];

  it("is ELK's, to within its rounding, and does not ask ELK", async () => {
    const property = fc.asyncProperty(links, async (links) => {
      const nodes = links.map(([size], i) => ({ id: `n${i}`, ...size })).reverse();
      const edges = links
        .slice(1)
        .map(([, label], i) => ({ id: `e${i}`, source: `n${i}`, target: `n${i + 1}`, label }));
      const shape = { nodes, edges };
      const { down, across } = await layOut({}, shape, false);
      for (const [direction, ours] of Object.entries({ DOWN: down[0], RIGHT: across })) {
        const theirs = numbersOf(await place({ elk: (graph) => elk.layout(graph) }, shape, direction), shape);
        const errors = numbersOf(ours, shape).map((value, i) => Math.abs(value - theirs[i]));
        expect(errors).toHaveLength(theirs.length);
        expect(Math.max(...errors)).toBeLessThanOrEqual(2);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it.each([
    ["a fork", "ab ac"],
    ["a join", "ac bc"],
    ["a cycle", "ab bc cb"],
    ["a node beside a cycle", "bc cb"],
    ["two edges between two nodes", "ab ab"],
  ])("is not that of %s", (_, pairs) => {
    const edges = pairs.split(" ").map(([source, target], i) => ({ id: `e${i}`, source, target }));
    expect(asChain({ nodes: [..."abc"].map((id) => ({ id })), edges })).toBeUndefined();
  });

  it("is not that of nodes in a frame, or of an edge that runs back", () => {
    const edge = { id: "e", source: "a", target: "b" };
    expect(asChain({ nodes: [{ id: "a" }, { id: "b" }], edges: [edge] })).toHaveLength(2);
    expect(asChain({ nodes: [{ id: "a" }, { id: "b", frame: { id: "f" } }], edges: [edge] })).toBeUndefined();
    expect(
      asChain({ nodes: [{ id: "a" }, { id: "b" }], edges: [{ ...edge, isBack: true }] }),
    ).toBeUndefined();
  });
});
