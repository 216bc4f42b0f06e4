/** The shortcuts of generated loops, against the same values without them and against plain arithmetic. */
import { expect, test } from "vitest";
import { startSession } from "../../support/engine";
import { seededRandom } from "../../support/random";
import { tempFolder } from "../../support/temp-folder";

const random = seededRandom(7);
const oneOf = (choices) => choices[Math.floor(random() * choices.length)];

test("tests of dictionary strings give what they give for strings without codes", async () => {
  const { session } = startSession({ folder: tempFolder({}), partitions: 1 });
  const texts = ["", "air", "AIR", "mail", "é", "12", null];
  // Each row group has its dictionary in another order.
  const rows = Array.from({ length: 600 }, (_, id) => ({ id, a: oneOf(texts), b: oneOf(texts) }));
  const plain = session.createDataFrame(rows, "id INT, a STRING, b STRING");
  await plain.write.parquet("t", { rowGroupRows: 200 });
  const tests = [
    "id",
    "a = ''",
    "a IN ('air', NULL)",
    "a <=> 'mail' OR b > 'b'",
    "lower(a) LIKE 'a%'",
    "a = b",
    "coalesce(a, 'air') = 'air'",
    "CASE WHEN b = '12' THEN string(int(b) + 1) = '13' END",
    "exists(array('air', 'é'), x -> x = a AND b <> 'air')",
  ].map((code, i) => `${code} AS c${i}`);
  const coded = session.read.parquet("t");
  expect(await coded.selectExpr(...tests).collect()).toEqual(await plain.selectExpr(...tests).collect());
});

test("sums of products are exact on both sides of 64 bits", async () => {
  const { session } = startSession({ partitions: 1 });
  const sizes = [1n, 2n ** 31n, 2n ** 32n, 3_037_000_499n, 10n ** 17n];
  const rows = Array.from({ length: 40_000 }, (_, row) => {
    // The loop meets only short products until it has been optimized.
    const factor = () => oneOf([1n, -1n]) * (oneOf(row < 36_000 ? [5n, 900n] : sizes) + oneOf([-1n, 0n, 1n]));
    return { a: factor(), b: factor() };
  });
  const [{ total }] = await session
    .createDataFrame(rows, "a BIGINT, b BIGINT")
    .selectExpr("sum(CAST(a AS DECIMAL(18,0)) * CAST(b AS DECIMAL(18,0)) - 1) AS total")
    .collect();
  expect(total).toBe(String(rows.reduce((sum, { a, b }) => sum + a * b - 1n, 0n)));
});

test("conditions on whole numbers keep the rows that JavaScript keeps", async () => {
  const { session } = startSession({ partitions: 1 });
  const rows = Array.from({ length: 27 }, (_, id) => ({
    id,
    a: (id % 3) - 1,
    b: BigInt((Math.floor(id / 3) % 3) - 1),
  }));
  const frame = session.createDataFrame(rows, "id INT, a INT, b BIGINT").repartition(1);
  const leaves = [
    ["a < b", ({ a, b }) => a < b],
    ["b >= -1 + a", ({ a, b }) => b >= a - 1],
    ["b = -1", ({ b }) => b === -1n],
    ["NOT id > 12", ({ id }) => id <= 12],
    ["b IN (-1, 1)", ({ b }) => b !== 0n],
    // The division must not be tried where the first test has settled the result.
    ["(a <> 0 AND id / a > 5)", ({ id, a }) => a !== 0 && id / a > 5],
  ];
  const condition = (depth) => {
    if (depth === 0) return oneOf(leaves);
    const [[left, first], [right, second]] = [condition(depth - 1), condition(oneOf([0, depth - 1]))];
    return oneOf([
      [`(${left} AND ${right})`, (row) => first(row) && second(row)],
      [`(${left} OR ${right})`, (row) => first(row) || second(row)],
    ]);
  };
  for (let round = 0; round < 20; round++) {
    const [sql, holds] = condition(3);
    expect(await frame.where(sql).select("id").collect(), sql).toEqual(
      rows.filter(holds).map(({ id }) => ({ id })),
    );
  }
});
