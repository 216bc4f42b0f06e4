import { expect, test } from "vitest";
import { findLoops } from "../../../src/runs/stages/loops";
import { planFigures, queryOfStage } from "../../../src/runs/plans/plan-figures";
import { queryFamilies } from "../../../src/runs/plans/query-families";
import { ruleMeaning } from "../../../src/runs/plans/rule-meaning";
import { RULE_NAMES } from "../../../src/sql/optimizer/optimizer";
import { planEdges } from "../../../webview/plan/plan-shape";
import { startSession } from "../../support/engine";

/** Each operator's rows and stages, root first. */
function figuresOf(run, query = run.queries.at(-1)) {
  const figures = planFigures(run, query);
  return query.nodes.map(({ id, name }) => [
    name,
    figures.get(id).rows,
    figures.get(id).stages.map((stage) => stage.id),
  ]);
}

test("an operator has its rows and its stage, and an exchange the stages on both its sides", async () => {
  const { session, run } = startSession();
  await session.sql("SELECT id % 5, count(*) FROM range(0, 100, 1, 2) WHERE id % 2 = 0 GROUP BY 1").collect();
  const figures = figuresOf(run());
  expect(figures.slice(0, 3)).toEqual([
    ["HashAggregate", 5, [1]],
    ["Exchange", 10, [0, 1]],
    ["HashAggregate", 10, [0]],
  ]);
  expect(figures.slice(-2)).toEqual([
    ["Filter", 50, [0]],
    ["Range", 100, [0]],
  ]);
});

test("the sample that a sort takes does not count rows twice", async () => {
  const { session, run } = startSession();
  await session.sql("SELECT id FROM range(0, 100, 1, 2) ORDER BY id % 7").collect();
  expect(figuresOf(run()).at(-1)).toEqual(["Range", 100, [0, 1]]);
});

test("a query that became an RDD has the figures of the job that ran it", async () => {
  const { session, run } = startSession();
  await session.sql("SELECT id FROM range(0, 30, 1, 2)").rdd.count();
  expect(figuresOf(run()).at(-1)).toEqual(["Range", 30, [0]]);
  expect(queryOfStage(run(), run().stages.get(0)).id).toBe(run().queries[0].id);
});

test("the queries of a loop are one family and one loop, and each has only its own figures", async () => {
  const { session, run } = startSession();
  await session.sql("SELECT 1").collect();
  for (const size of [10, 20, 30]) await session.sql(`SELECT sum(id) FROM range(0, ${size}, 1, 2)`).collect();
  const [first, loop] = queryFamilies(run());
  expect([first.queries.length, loop.queries.map((query) => figuresOf(run(), query).at(-1)[1])]).toEqual([
    1,
    [10, 20, 30],
  ]);
  expect(findLoops(run()).map(({ rounds }) => rounds.map(({ length }) => length))).toEqual([[2, 2, 2]]);
});

test("the second use of an exchange is an edge to the first", () => {
  const nodes = [
    { id: 0, childIds: [1, 1] },
    { id: 1, childIds: [] },
  ];
  expect(planEdges(nodes).map(({ child, reused }) => [child.id, reused])).toEqual([
    [1, false],
    [1, true],
  ]);
});

test("every optimizer rule has its plain words", () => {
  expect(RULE_NAMES.filter((name) => !ruleMeaning(name))).toEqual([]);
});
