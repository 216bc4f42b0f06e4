/** Whether two sides gave the same answer. */
import { SCALE } from "./options.mjs";

/**
 * Where `actual` first differs from `expected`, if it does. It may have more fields. Whole numbers and text must be
 * equal, and other numbers within `tolerance`, relatively.
 */
export function differenceOf(actual, expected, tolerance = 1e-9, path = "result") {
  const differs = () => `${path} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`.slice(0, 400);
  if (typeof actual === "number" && typeof expected === "number") {
    const areWhole = Number.isInteger(actual) && Number.isInteger(expected);
    return Math.abs(actual - expected) <= (areWhole ? 0 : tolerance * Math.abs(expected))
      ? undefined
      : differs();
  }
  if (!(actual instanceof Object && expected instanceof Object))
    return actual === expected ? undefined : differs();
  if (Array.isArray(expected) && actual.length !== expected.length) return differs();
  return Object.keys(expected)
    .map((key) => differenceOf(actual[key], expected[key], tolerance, `${path}.${key}`))
    .find(Boolean);
}

/** Prints the difference, if there is one. */
export function matches(actual, expected, tolerance) {
  const difference = differenceOf(actual, expected, tolerance);
  if (difference) console.error(difference);
  return !difference;
}

/** A check for a race: the first result holds all that each of the others does. */
export const agreeing =
  (tolerance) =>
  ([own, ...others]) => {
    const verdicts = others.map(({ result }) => matches(own.result, result, tolerance));
    return [verdicts.every(Boolean), ...verdicts];
  };

/** DuckDB divides decimals as doubles, where Spark's rules round to six places. So those are compared to six. */
function isSameCell(ours, peer) {
  const places = /^-?\d+\.(\d+)$/.exec(ours)?.[1].length;
  return (
    ours === peer || Math.abs(ours - peer) <= (places >= 6 ? 1e-6 : 0) + (places ? 1e-15 * Math.abs(peer) : 0)
  );
}

const isSameRow = (ours, peer) =>
  ours?.length === peer?.length && ours.every((cell, i) => isSameCell(cell, peer[i]));

/** A check for a race whose results are rows of text. Only on shrunken tables may a query find none. */
export function sameRows([own, ...others]) {
  const verdicts = others.map(({ result }) => {
    const rows = own.result.length > result.length ? own.result : result;
    const at = rows.findIndex((_, row) => !isSameRow(own.result[row], result[row]));
    if (at >= 0) console.error(`Row ${at + 1} is ${own.result[at]}, not ${result[at]}`);
    return at < 0;
  });
  return [verdicts.every(Boolean) && (own.result.length > 0 || SCALE < 1), ...verdicts];
}
