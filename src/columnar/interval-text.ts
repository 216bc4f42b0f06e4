import { parseDecimal } from "./decimal";
import { UNIT_SIZES } from "./text";
import { INTERVAL_UNITS, type IntervalUnit } from "./types";

const SEPARATORS = { year: "", month: "-", day: "", hour: " ", minute: ":", second: ":" } as const;

/**
 * `1-6` or `2 03:04:05.6`, in months or microseconds. Each field but the first must be less than one of the field
 * before it.
 */
export function parseIntervalFields(text: string, from: IntervalUnit, to: IntervalUnit): bigint | undefined {
  const units = INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(from), INTERVAL_UNITS.indexOf(to) + 1);
  const patterns = units.map((unit, i) => {
    const fraction = unit === "second" ? "(?:\\.\\d{1,9})?" : "";
    return i === 0 ? `(\\d+${fraction})` : `${SEPARATORS[unit]}(\\d\\d?${fraction})`;
  });
  const [, sign, ...amounts] = new RegExp(`^([+-]?)${patterns.join("")}$`).exec(text) ?? [];
  if (sign === undefined) return undefined;
  const lengths = units.map((unit, i) =>
    unit === "second" ? parseDecimal(amounts[i]!, 9)! / 1000n : BigInt(amounts[i]!) * UNIT_SIZES[unit],
  );
  if (lengths.some((length, i) => i > 0 && length >= UNIT_SIZES[units[i - 1]!])) return undefined;
  const length = lengths.reduce((total, part) => total + part);
  return sign === "-" ? -length : length;
}

/** The fields alone, or a whole literal with the same units, as a cast to STRING writes it. */
export function parseInterval(text: string, from: IntervalUnit, to: IntervalUnit): bigint | undefined {
  const units = from === to ? from : `${from}\\s+to\\s+${to}`;
  const [, sign, fields] = new RegExp(`^interval\\s+([+-]?)'(.*)'\\s+${units}$`, "i").exec(text.trim()) ?? [];
  const length = parseIntervalFields(fields ?? text.trim(), from, to);
  return sign === "-" && length !== undefined ? -length : length;
}
