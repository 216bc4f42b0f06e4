import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runEntry, startSession } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { tempFolder } from "../../support/temp-folder";

const BOTH_APIS = { api: ["rdd", "dataframe"] };

function run(text, params = {}, { name = "graph.txt", grid = BOTH_APIS, ...options } = {}) {
  const inputs = { graph: { path: name, ...options } };
  return runEntry({ algorithm: "pagerank", inputs, params, grid }, tempFolder({ [name]: text }));
}

/** The first run, once the others have given the same answer to the last bit. */
async function pagerank(...args) {
  const { runs } = await run(...args);
  for (const { answer } of runs.slice(1)) expect(answer).toEqual(runs[0].answer);
  const { result, charts } = runs[0].answer;
  const scores = Object.fromEntries(result.top.map(({ node, score }) => [node, score]));
  return { ...result, scores, charts, runs, warnings: runs[0].warnings.map(({ message }) => message) };
}

const near = (scores, digits = 14) =>
  Object.fromEntries(Object.entries(scores).map(([node, score]) => [node, expect.closeTo(score, digits)]));

const random = seededRandom(5);
const pick = () => Math.floor(random() ** 2 * 200);
const EDGES = Array.from({ length: 900 }, () => `${pick()} ${pick()} ${random()}\n`).join("");

describe("scores", () => {
  test("of a star keep the dangling mass, and tie in the order of their nodes", async () => {
    const { top, scores, mass, converged, changes, danglingNodes, charts } = await pagerank(
      "a d\na c\na b\n",
      {
        tolerance: 1e-9,
      },
    );
    expect(scores).toEqual(near({ a: 0.206186, b: 0.264605, c: 0.264605, d: 0.264605 }, 6));
    expect(top.map(({ node }) => node)).toEqual(["b", "c", "d", "a"]);
    expect([mass, converged, danglingNodes]).toEqual([expect.closeTo(1, 14), true, 3]);
    expect(changes.findIndex((change) => change < 1e-9)).toBe(changes.length - 1);
    expect(charts[0].bars).toEqual(top.map(({ node, score }) => ({ label: node, value: score })));
    expect(charts[1].series[0].points).toEqual(changes.map((change, i) => [i + 1, change]));
  });

  test("are the same for any API and partitioning, with copartition or without", async () => {
    const grid = { ...BOTH_APIS, partitions: [1, 5], copartition: [true, false] };
    const { runs } = await pagerank(EDGES, { iterations: 3, top: 200 }, { grid });
    expect(runs).toHaveLength(8);
  });

  test("survive the loss of an executor", async () => {
    const { scores } = await pagerank(EDGES, { iterations: 3 }, { grid: { api: ["rdd"] } });
    expect((await pagerank(EDGES, { iterations: 3, loseExecutorAfterStage: 12 })).scores).toEqual(scores);
  });

  test("count a repeated edge twice, and a self-loop as a link", async () => {
    const { scores, edges } = await pagerank("1 2\n1 2\n1 3\n1 1\n2 2\n3 3\n", { damping: 1, iterations: 1 });
    expect([scores, edges]).toEqual([near({ 1: 1 / 12, 2: 1 / 2, 3: 5 / 12 }), 6]);
  });

  test("follow weights unless told not to, and a node whose links weigh 0 dangles", async () => {
    const text = "a b 3\na c 1\nb a 0\nc a 2\n";
    const params = { damping: 1, iterations: 1 };
    expect(await pagerank(text, params)).toMatchObject({
      scores: near({ a: 4 / 9, b: 13 / 36, c: 7 / 36 }),
      danglingNodes: 1,
      warnings: [expect.stringContaining("taken as a weight")],
    });
    expect(await pagerank(text, { ...params, weighted: false })).toMatchObject({
      scores: near({ a: 2 / 3, b: 1 / 6, c: 1 / 6 }),
      warnings: [],
    });
  });

  test("start at the sources and jump to them, each taken once", async () => {
    const { scores, sources } = await pagerank("07 7\nx 07\n", { sources: ["07", "07"], iterations: 2 });
    expect([scores, sources]).toEqual([near({ "07": 0.8725, 7: 0.1275, x: 0 }), ["07"]]);
  });

  test("come with a warning if they have not settled", async () => {
    const result = await pagerank("1 2\n2 1\n", { sources: [1], damping: 1, tolerance: 0.1, iterations: 2 });
    expect(result).toMatchObject({ converged: false, changes: [2, 2] });
    expect(result.warnings).toEqual([expect.stringContaining("After iteration 2 the change is 2.00")]);
  });

  test.each([
    ["rdd", "ranks.csv"],
    ["dataframe", "ranks"],
  ])("of all nodes are written by %s to %s", async (api, output) => {
    const folder = tempFolder({ "graph.txt": "a b\nb 9\n9 b\n" });
    const params = { api, output, iterations: 2 };
    const { runs } = await runEntry(
      { algorithm: "pagerank", inputs: { graph: "graph.txt" }, params },
      folder,
    );
    const written = startSession().session.read.load(join(folder, output));
    expect((await written.orderBy("score").collect()).reverse()).toEqual(runs[0].answer.result.top);
  });
});

describe("an iteration", () => {
  const recordsIn = ({ jobs, stages }, phase) => {
    const ids = [...jobs.values()].filter((job) => job.phase === phase).map(({ id }) => id);
    return [...stages.values()]
      .filter(({ jobId }) => ids.includes(jobId))
      .reduce((sum, { counters }) => sum + counters.shuffleWriteRecords, 0);
  };

  test("shuffles the links again only without copartition", async () => {
    const grid = { ...BOTH_APIS, copartition: [true, false] };
    const { runs, nodes, edges } = await pagerank(EDGES, { iterations: 2, partitions: 2 }, { grid });
    const [rdd, rddLoose, frame, frameLoose] = runs.map((run) => recordsIn(run, "iteration 2"));
    expect(Math.max(rdd, frame)).toBeLessThanOrEqual(2 * nodes + 2);
    expect([rddLoose - rdd, frameLoose - frame]).toEqual([nodes, edges]);
  });

  test("has a plan that does not grow", async () => {
    const { runs } = await run("1 2\n2 3\n", { iterations: 8 }, { grid: { api: ["dataframe"] } });
    const linesIn = (phase) =>
      [...runs[0].queries.values()]
        .filter((query) => query.phase === phase)
        .map(({ plan }) => plan.split("\n").length);
    expect(linesIn("iteration 8")).toEqual(linesIn("iteration 2"));
    expect(linesIn("iteration 8")).toHaveLength(2);
  });
});

describe("one graph is read alike from", () => {
  const expected = near({ 1: 1 / 9, 2: 5 / 18, 3: 11 / 18 });
  const json = (...records) => records.map((record) => JSON.stringify(record)).join("\n");
  test.each([
    ["an edge list with comments", "graph.txt", "# a graph\n1\t2\n\n1\t3\n# more\n2\t3\n"],
    ["an edge list with a header", "graph.csv", "follower,followed\n1,2\n1,3\n2,3\n"],
    ["a table with its columns in another order", "graph.csv", "target,kind,source\n2,x,1\n3,x,1\n3,y,2\n"],
    ["a table with other names", "graph.csv", "b,a,w\n2,1,5\n3,1,5\n3,2,1\n", { columns: ["a", "b", "w"] }],
    ["a short adjacency list", "graph.txt", "1 2 3\n2 3\n"],
    ["an adjacency list with marks", "graph.txt", "1: 2, 3\n2: 3\n3:\n"],
    ["JSON edges", "graph.json", json({ src: 1, dst: 2 }, { src: 1, dst: 3 }, { src: 2, dst: 3 })],
    ["JSON lists", "graph.json", json({ node: 1, links: [2, 3] }, { node: 2, links: [3] })],
  ])("%s", async (_, name, text, params = {}) => {
    const result = await pagerank(text, { ...params, damping: 1, iterations: 1, partitions: 1 }, { name });
    expect(result).toMatchObject({ scores: expected, edges: 3, warnings: [] });
  });
});

test("a graph may have no edges", async () => {
  expect(await pagerank("a\nb\n", { iterations: 1 }, { name: "graph.adj" })).toMatchObject({
    scores: { a: 0.5, b: 0.5 },
    edges: 0,
  });
});

test.each([
  ["", {}, /has no nodes/],
  ["# only a comment\n", {}, /has no nodes/],
  ["1 2\n1 3\n4\n", {}, /Expected two nodes, but found 1 field/],
  ["1 2 0.5\n2 3\n3 1 2\n", {}, /Expected two nodes and a weight/],
  ["1 2 1\n1 3 -2\n", {}, /Row 2 needs a weight from 0 to 1e\+100 in the column "weight", and has -2/],
  ["1 2 1\n1 3 NaN\n", {}, /Row 2 needs a weight .* has NaN/],
  ["src,dst,weight\n1,2,1\n1,3,heavy\n", {}, /weights in "weight" are STRING.* One is "heavy"/],
  ["src,dst\n1,2\n1,\n", {}, /Row 2 needs a node in the column "dst", and has none/],
  ["src,dst\n1.5,2\n", {}, /"src" is DOUBLE, and a node is a whole number or text/],
  ['{"b": 1, "a": 2}\n', {}, /Set columns to the start and the end of an edge, out of: a, b/],
  ["a,b\n1,2\n", { columns: ["a", "c"] }, /columns names the column "c"/],
  ["a,b\n1,2\n", { columns: ["a", "A"] }, /columns names the column "a" twice/],
  ["1 2\n", { weighted: true }, /has no weights/],
  ["1 2\n", { sources: [1, 3, "x", 2 ** 40] }, /3 nodes that the graph lacks: "3", "x", "1099511627776"/],
  ["1 2\n", { sources: [1], topSources: 1 }, /Give only one/],
  ["1 2\n", { topSources: 3 }, /only 2 nodes/],
])("%j with %j is refused", async (text, params, message) => {
  for (const api of BOTH_APIS.api)
    await expect(run(text, params, { grid: { api: [api] } })).rejects.toThrow(message);
});
