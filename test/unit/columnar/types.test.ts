import fc from "fast-check";
import { expect, test } from "vitest";
import { civilOf, daysOf, formatDate, parseDate } from "../../../src/columnar/calendar";
import { arrayType, mapType, shapeOf, structType } from "../../../src/columnar/types";

test("a struct keeps any field names, however deep it is", () => {
  const name = fc.string({ unit: fc.constantFrom(..."a_1 `,:<>()é") });
  fc.assert(
    fc.property(fc.array(name), name, (names, innerName) => {
      const inner = mapType("decimal(5,2)", arrayType(structType([{ name: innerName, type: "int" }])));
      const fields = names.map((name) => ({ name, type: inner }));
      expect(shapeOf(structType(fields))).toEqual({ kind: "struct", fields });
    }),
    { seed: 1 },
  );
});

test("the calendar is JavaScript's, over all its range", () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.integer({ min: -1e8, max: 1e8 }), fc.integer({ min: 10_950, max: 11_050 })),
      (days) => {
        const date = new Date(days * 86_400_000);
        const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
        expect(civilOf(days)).toEqual({ year, month, day });
        expect(daysOf(year, month, day)).toBe(days);
        expect(parseDate(formatDate(days))).toBe(days);
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});
