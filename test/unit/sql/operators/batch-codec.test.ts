import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeBatch, encodeBatch } from "../../../../src/columnar/batch-codec";
import { concat, take } from "../../../../src/columnar/selection";
import { stringCodes } from "../../../../src/columnar/string-codes";
import { vectorOf } from "../../../../src/columnar/vector";
import { slice, takeOrNulls } from "../../../../src/sql/operators/batches";
import { anyCuts, anyType, batchesOf, cellOf, columnsOf, rowsOf } from "./in-process";

const through = (batch) => decodeBatch(new Uint8Array(Buffer.concat(encodeBatch(batch))));
const plain = (cell) => (cell instanceof Uint8Array ? [...cell] : cell);
const cellsOf = (batches) => rowsOf(batches).map((row) => row.map(plain));

test("a batch, or a slice of one, comes back from its bytes with the same cells", () => {
  const anyTable = fc
    .array(anyType, { maxLength: 4 })
    .chain((types) =>
      fc.tuple(fc.constant(types), fc.array(fc.tuple(...types.map(cellOf)), { maxLength: 60, size: "max" })),
    );
  const property = fc.property(anyTable, anyCuts, ([types, rows], cuts) => {
    const whole = batchesOf(rows, columnsOf(types), cuts);
    const batches = whole.flatMap((batch) => [batch, slice(batch, 1, batch.length)]);
    expect(cellsOf(batches.map(through))).toEqual(cellsOf(batches));
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test.each([256, 257])(
  "%i distinct strings keep their cells, and any codes stay true through copies",
  (distinct) => {
    const cells = Array.from({ length: 1000 }, (_, row) =>
      row % distinct === 0 ? null : `\ud800${row % distinct}`,
    );
    const batch = through({ length: 1000, columns: [vectorOf("string", cells)] });
    expect(rowsOf([batch]).flat()).toEqual(cells);
    const copies = [
      concat([slice(batch, 250, 300), take(batch, [999, 0, 3])]).columns[0],
      takeOrNulls(batch, Int32Array.of(5, -1, 6))[0],
    ];
    expect(stringCodes.has(copies[0].values)).toBe(distinct === 256);
    for (const { values, nulls } of copies) {
      const { texts, codes = [] } = stringCodes.get(values) ?? {};
      codes.forEach((code, row) => expect(texts[code]).toBe(nulls[row] ? undefined : values[row]));
    }
  },
);
