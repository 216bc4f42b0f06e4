import { faultOfBackend } from "../../protocol/backend";
import type { ParameterDescription } from "../../protocol/driver-api";
import { parseValue } from "../../protocol/parameter-text";

/** What is wrong with the text as a value of the parameter. Empty text asks for the default. */
export function complaintAbout(
  parameter: Pick<ParameterDescription, "name" | "kind" | "min" | "max" | "inclusive" | "required">,
  text: string,
): string | undefined {
  const { name, kind, min, max, required } = parameter;
  if (text.trim() === "") return required ? `${name} needs a value.` : undefined;
  // The form can be saved to a file, which a token must not reach.
  if (name === "backend") return faultOfBackend(text.trim());
  const value = parseValue(kind, text);
  if (kind === "ids")
    return Array.isArray(value) && value.length > 0 ? undefined : `${name} needs one or more ids.`;
  if (kind !== "integer" && kind !== "number") return undefined;

  const [low = -Infinity, high = Infinity] = [min, max];
  const whole = kind === "integer";
  const inclusive = whole || parameter.inclusive;
  const isNumber = typeof value === "number" && (!whole || Number.isSafeInteger(value));
  if (isNumber && (inclusive ? value >= low && value <= high : value > low && value < high)) return undefined;
  const bounds = [
    min !== undefined && `${inclusive ? "at least" : "above"} ${min}`,
    max !== undefined && `${inclusive ? "at most" : "below"} ${max}`,
  ].filter(Boolean);
  return `${name} must be ${whole ? "a whole number" : "a number"}${bounds.length > 0 ? ", " : ""}${bounds.join(" and ")}.`;
}
