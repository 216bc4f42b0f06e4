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
