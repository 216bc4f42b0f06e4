import fc from "fast-check";
import { expect, test } from "vitest";
import { classifyText, parseNumeral, TEXT, under } from "../../../src/formats/csv/value-kinds";

test("the short cuts for plain numbers agree with the full grammar, under both decimal marks", () => {
  const digits = (minLength) => fc.string({ unit: fc.constantFrom(..."0019"), minLength, maxLength: 6 });
  const numeral = fc.tuple(fc.constantFrom("", "-"), digits(1), fc.constantFrom("", ".", ","), digits(0));
  const property = fc.property(numeral, fc.constantFrom(".", ","), (parts, mark) => {
    const text = parts.join("");
    expect(under(mark, classifyText(text))).toBe(parseNumeral(text, mark)?.kinds ?? TEXT);
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
