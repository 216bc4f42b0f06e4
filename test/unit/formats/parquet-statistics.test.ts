/** The statistics of other writers: unsigned, shortened, with NaN, or in the orders of old versions. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { innerTypes } from "../../../src/columnar/types";
import { cellAt } from "../../../src/columnar/vector";
import { openTable } from "../../../src/formats";
import { planScan, readScanPart } from "../../../src/formats/scan-table";
import { inThisThread } from "../../oracle/interop/neutral";
import { hasSharedData, sharedData } from "../../support/shared-data";

const RECORDED = join(import.meta.dirname, "../../oracle/interop/recorded");
const VALUES_PER_GROUP = 12;

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".parquet") && !name.includes("="))
    .map((name) => [name, join(folder, name)]);
const scan = (table, column, predicates) =>
  planScan(table, { partitions: 1, columns: [column], predicates })[0];

/** Conditions that the cell meets. */
function metBy(cell, column) {
  if (cell === null) return [{ kind: "isNull", column }];
  const kinds = ["isNotNull", "=", "<=", ">=", ...(typeof cell === "string" ? ["startsWith"] : [])];
  return kinds.map((kind) => ({ kind, column, cell }));
}

test.each([...filesIn(RECORDED), ...(hasSharedData ? filesIn(sharedData("parquet")) : [])])(
  "no row group of %s is skipped in a search for one of its values",
  async (_, path) => {
    const table = await openTable(path, {}, inThisThread);
    const lost = [];
    for (const [column, { type }] of table.schema.entries()) {
      const whole = scan(table, column, []);
      for (const slice of whole.part.slices) {
        const [{ length, columns }] = readScanPart(
          { ...whole, part: { ...whole.part, slices: [slice] } },
          {},
        );
        const [chunk] = slice.chunks.values();
        for (let row = 0; row < length; row += Math.ceil(length / VALUES_PER_GROUP)) {
          const cell = cellAt(columns[0], row);
          for (const predicate of metBy(cell, column).slice(0, innerTypes(type).length > 0 ? 1 : undefined)) {
            const kept = scan(table, column, [predicate]).part.slices;
            if (!kept.some(({ chunks }) => [...chunks.values()].includes(chunk))) lost.push(predicate);
          }
        }
      }
    }
    expect(lost).toEqual([]);
  },
);

test("unsigned bounds are used, in their own order", async () => {
  const table = await openTable(join(RECORDED, "pyarrow-unsigned.parquet"), {}, inThisThread);
  const groupsAbove = (column, cell) => scan(table, column, [{ kind: ">", column, cell }]).part.slices.length;
  expect([groupsAbove(3, 2n ** 31n), groupsAbove(4, 2n ** 63n)]).toEqual([1, 1]);
});
