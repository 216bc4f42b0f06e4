import type { ParameterDescription } from "../../protocol/driver-api";

/** What is wrong with the text as a value of a numeric parameter. Empty text asks for the default. */
export function numberComplaint(
  { name, kind, min, max }: Pick<ParameterDescription, "name" | "kind" | "min" | "max">,
  text: string,
): string | undefined {
  if (text.trim() === "") return undefined;
  const value = Number(text);
  const [low = -Infinity, high = Infinity] = [min, max];
  const whole = kind === "integer";
  const valid = whole
    ? Number.isSafeInteger(value) && value >= low && value <= high
    : value > low && value < high;
  if (valid) return undefined;
  const bounds = [
    min !== undefined && `${whole ? "at least" : "above"} ${min}`,
    max !== undefined && `${whole ? "at most" : "below"} ${max}`,
  ].filter(Boolean);
  return `${name} must be ${whole ? "a whole number" : "a number"}${bounds.length > 0 ? ", " : ""}${bounds.join(" and ")}.`;
}
