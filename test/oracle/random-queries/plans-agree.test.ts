/** However a query is planned, it has the same answer. `SEEDS=100-5000` tries other queries than the usual ones. */
import { expect, it } from "vitest";
import { RULE_NAMES } from "../../../src/sql/optimizer/optimizer";
import { answerOf } from "../sql/answers";
import { sharedSession } from "../sql/shared-session";
import { diceOf } from "./dice";
import { HINT, randomQuery } from "./queries";
import { TABLES } from "./tables";

const [FIRST, LAST] = (process.env.SEEDS ?? "1-40").split("-").map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, i) => FIRST + i);

const NO_BROADCAST = "spark.sql.autoBroadcastJoinThreshold = -1";
const NO_RULES = `spark.sql.optimizer.excludedRules = ${RULE_NAMES.join()}`;

function way(partitions, settings, hint, memoryMb) {
  const session = sharedSession(
    () => [...TABLES.map(({ view }) => view), ...settings.map((setting) => `SET ${setting}`)],
    { partitions, memoryMb },
  );
  const textOf = (sql) => (hint ? sql.replaceAll(HINT, hint) : sql.replace(/\/\*.*?\*\/ /g, ""));
  return {
    session,
    answer: (sql) => answerOf(session, textOf(sql)),
    explain: (sql) => session.sql(textOf(sql)).explain(),
  };
}

const PLAIN = way(1, [NO_RULES]);
const OPTIMIZED = way(1, []);
/** By the operator that each brings about. */
const STRATEGIES = {
  BroadcastHashJoin: way(4, [], "BROADCAST"),
  SortMergeJoin: way(3, [NO_BROADCAST], "MERGE"),
  ShuffledHashJoin: way(2, [NO_BROADCAST], "SHUFFLE_HASH"),
  CartesianProduct: way(2, [NO_BROADCAST], "SHUFFLE_REPLICATE_NL"),
};

/** Each query runs here with another third of the rules off, and with so little memory that every batch spills. */
const HAMPERED = way(2, [NO_BROADCAST], "SHUFFLE_HASH", 0.0001);

function comparable({ schema, rows, message }, ordered) {
  const lines = rows?.map((row) => JSON.stringify(row));
  return { message, types: schema?.map(({ type }) => type), rows: ordered ? lines : lines?.sort() };
}

it.each(SEEDS)("query %i has one answer under every plan", async (seed) => {
  const { sql, ordered } = randomQuery(seed);
  const expected = comparable(await PLAIN.answer(sql), ordered);
  expect(expected.message, sql).toBeUndefined();
  const dice = diceOf(seed);
  HAMPERED.session.conf.set(
    "spark.sql.optimizer.excludedRules",
    RULE_NAMES.filter(() => dice.chance(1 / 3)).join(),
  );
  for (const [name, { answer }] of Object.entries({ OPTIMIZED, HAMPERED, ...STRATEGIES }))
    expect(comparable(await answer(sql), ordered), `${name}: ${sql}\n`).toEqual(expected);
});

/** Whether it holds for at least a share of the queries, so that the test above compares something. */
async function isOften(share, holds) {
  let left = share * SEEDS.length;
  for (const seed of SEEDS) if ((await holds(randomQuery(seed).sql)) && --left <= 0) return true;
  return false;
}

it("mostly tries queries that have rows", async () => {
  expect(await isOften(0.6, async (sql) => (await OPTIMIZED.answer(sql)).rows.length > 0)).toBe(true);
});

it.each(Object.keys(STRATEGIES))("tries plans with %s", async (operator) => {
  const brings = async (sql) => (await STRATEGIES[operator].explain(sql)).includes(operator);
  expect(await isOften(0.1, brings)).toBe(true);
});
