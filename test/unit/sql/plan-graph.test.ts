import { expect, test } from "vitest";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

const FILE = "/queries/q.sql";

async function record(text, settings = {}) {
  const { session, run } = startSession({ partitions: 2 });
  for (const [key, value] of Object.entries(settings)) session.conf.set(key, value);
  await session.statement(text, { file: FILE, line: 1, column: 1 }).collect();
  return checked(run());
}

/** What must hold of every run: the graphs and the stages tell of the same operators, shuffles and broadcasts. */
function checked(run) {
  const stages = [...run.stages.values()];
  const operators = new Map(
    stages.flatMap(({ operators }) => operators.map((operator) => [operator.id, operator])),
  );
  const linked = new Set();
  for (const { nodes, plan } of run.queries) {
    for (const [i, node] of nodes.entries()) {
      expect(node.id).toBe(i);
      expect(node.childIds.every((id) => id > i && id < nodes.length)).toBe(true);
      expect(plan).toContain(node.detail);
      expect(node.operatorIds.length).toBeGreaterThan(0);
      for (const id of node.operatorIds) {
        expect(operators.get(id).name.replace("FileScan", "Scan")).toBe(node.name);
        expect(operators.get(id).place).toEqual(node.place);
        linked.add(id);
      }
      if (node.name === "Exchange")
        expect(stages.find(({ shuffle }) => shuffle?.id === node.shuffleId).shuffle.place).toEqual(
          node.place,
        );
      if (node.name === "BroadcastExchange")
        expect(run.broadcasts.get(node.broadcastId).place).toEqual(node.place);
    }
  }
  expect(linked.size).toBe(operators.size);
  for (const job of run.jobs.values()) expect(run.queries.map(({ id }) => id)).toContain(job.queryId);
  return run;
}

const outline = ({ nodes }) =>
  nodes.map(({ name, place, childIds }) => `${name} @${place.line} ${childIds}`.trim());

test("each operator of a statement has the line of its clause", async () => {
  const run = await record(
    `SELECT a.id % 3 AS k, count(*) AS n
     FROM range(100) a
     JOIN range(10) b ON a.id = b.id
     WHERE a.id > 2
     GROUP BY k
     ORDER BY n`,
  );
  expect(outline(run.queries[0])).toEqual([
    "Sort @6 1",
    "Exchange @6 2",
    "Project @1 3",
    "HashAggregate @5 4",
    "Exchange @5 5",
    "HashAggregate @5 6",
    "Project @1 7",
    "BroadcastHashJoin @3 8,10",
    "Filter @4 9",
    "Range @2",
    "BroadcastExchange @3 11",
    "Filter @3 12",
    "Range @3",
  ]);
});

test("a reused exchange is one node with two users", async () => {
  const run = await record(
    "WITH t AS (SELECT id % 5 AS k, count(*) AS n FROM range(50) GROUP BY 1) SELECT a.k, a.n + b.n FROM t a JOIN t b ON a.k = b.k",
    { "spark.sql.autoBroadcastJoinThreshold": -1 },
  );
  const [{ nodes, plan }] = run.queries;
  expect(plan).toContain("ReusedExchange");
  const exchanges = nodes.filter(({ name }) => name === "Exchange");
  expect(exchanges).toHaveLength(1);
  expect(nodes.filter(({ childIds }) => childIds.includes(exchanges[0].id))).toHaveLength(2);
});

test("a subquery follows the inputs of the operator that uses it", async () => {
  const run = await record(`SELECT id FROM range(9) WHERE id > (
    SELECT avg(id)
    FROM range(5)) LIMIT 2`);
  expect(outline(run.queries[0])).toEqual([
    "CollectLimit @3 1",
    "Filter @1 2,3",
    "Range @1",
    "HashAggregate @2 4",
    "Exchange @2 5",
    "HashAggregate @2 6",
    "Range @3",
  ]);
});

test("a top-k that feeds a shuffle is one node of two operators", async () => {
  const run = await record("SELECT sum(k) FROM (SELECT id % 7 AS k FROM range(50) ORDER BY k LIMIT 3)");
  const top = run.queries[0].nodes.find(({ name }) => name === "TakeOrderedAndProject");
  expect(top.operatorIds).toHaveLength(2);
  expect(top.shuffleId).toBe(0);
});

test("every query that reads a cache shows the plan that filled it", async () => {
  const { session, run } = startSession({ partitions: 2 });
  const text = "SELECT a.id FROM range(20) a\nJOIN range(5) b ON a.id = b.id";
  const frame = session.statement(text, { file: FILE, line: 1, column: 1 }).cache();
  await frame.collect();
  await frame.collect();
  const [first, second] = checked(run()).queries.map(({ nodes }) => nodes);
  expect(first[0]).toMatchObject({ name: "InMemoryTableScan", childIds: [1] });
  expect(first.map(({ name }) => name)).toContain("BroadcastHashJoin");
  expect(second.slice(1)).toEqual(first.slice(1));
  expect([...run().jobs.values()].map(({ name, queryId }) => [name, queryId])).toEqual([
    ["BroadcastExchange", 0],
    ["collect", 0],
    ["collect", 1],
  ]);
});

test("a scan says how much of its table it reads", async () => {
  const folder = tempFolder();
  const { session, run } = startSession({ folder });
  await session
    .sql("SELECT id, id * 2 AS twice, -id AS minus, id % 2 AS part FROM range(6)")
    .write.partitionBy("part")
    .csv("t");
  await session.read.csv("t").where("part = 1").select("twice").collect();
  await session.read.csv("t").collect();
  const table = { format: "csv", path: "t", columns: 3, partitionColumns: ["part"] };
  expect(checked(run()).queries.map(({ nodes }) => nodes.at(-1).scan)).toEqual([
    undefined,
    { ...table, columnsRead: 1, hasPartitionFilter: true },
    { ...table, columnsRead: 3, hasPartitionFilter: false },
  ]);
});
