/** Columns that we encode, against the library's reader and against the statistics of its writer. */
import fc from "fast-check";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { vectorOf } from "../../../src/columnar/vector";
import { PARQUET_OUTPUT } from "../../../src/formats/write/parquet";
import { schemaElements } from "../../../src/formats/write/parquet-schema";

const CELLS = {
  int: fc.integer(),
  bigint: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  double: fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, Infinity)),
  string: fc.oneof(
    fc.string({ maxLength: 60, size: "max" }),
    fc.string({ unit: "binary" }).map((text) => `https${text}`),
  ),
};

async function check(type, cells) {
  const [schema, parts] = [[{ name: "c", type, nullable: true }], []];
  const encoder = PARQUET_OUTPUT.encoder(schema, {}, (bytes) => parts.push(Buffer.from(bytes)));
  encoder.write({ length: cells.length, columns: [vectorOf(type, cells)] });
  encoder.finish();
  const file = new Uint8Array(Buffer.concat(parts)).buffer;
  expect((await parquetReadObjects({ file })).map(({ c }) => c)).toEqual(cells);

  const columnData = [{ name: "c", data: cells }];
  const model = parquetWriteBuffer({
    columnData,
    schema: schemaElements(schema),
    rowGroupSize: cells.length,
  });
  const [ours, theirs] = [file, model].map(
    (bytes) => parquetMetadata(bytes).row_groups[0].columns[0].meta_data,
  );
  expect(ours.statistics).toEqual(theirs.statistics);
  return ours;
}

test.each(Object.keys(CELLS))("a column of %s keeps its cells and states their bounds", async (type) => {
  const some = fc.array(fc.option(CELLS[type]), { minLength: 1, maxLength: 20 });
  // Repeats make a dictionary worth its while.
  const property = fc.asyncProperty(some, fc.constantFrom(1, 12), async (cells, repeats) => {
    await check(type, Array(repeats).fill(cells).flat());
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a long column is cut into pages, whose bounds are put together", async () => {
  const cells = Array.from({ length: 300 }, (_, row) =>
    row % 7 === 0 ? null : `${(row + 150) % 300}`.padEnd(10_000),
  );
  expect((await check("string", cells)).encoding_stats).toMatchObject([{ encoding: "PLAIN", count: 3 }]);
});
