/** Random rows, and aggregate functions over them as a textbook defines them. */
import fc from "fast-check";

export const SCHEMA = "id INT, g INT, k INT, x DOUBLE, n INT, s STRING, flag BOOLEAN";

const orNull = (...values) => fc.constantFrom(null, ...values);

/** Few values, so that there are ties. Quarters add up exactly in any order. */
export const anyRows = (maxLength) =>
  fc
    .array(
      fc.record({
        g: orNull(1, 2, 2, 2),
        k: orNull(-7, -1, 0, 1, 2, 3, 5, 20),
        x: orNull(-2.5, -0.25, 0, 0.75, 1, 1000.25),
        n: orNull(-(2 ** 31), -1, 0, 6, 12, 2 ** 31 - 1),
        s: orNull("", "a", "ab", "b", "é"),
        flag: orNull(true, false),
      }),
      { maxLength, size: "max" },
    )
    .map((rows) => rows.map((row, id) => ({ id, ...row })));

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const mean = (values) => total(values) / values.length;
const moment = (values, power, centre = mean(values)) => mean(values.map((x) => (x - centre) ** power));
const sorted = (values) => values.toSorted((a, b) => (a < b ? -1 : Number(a > b)));
const valuesOf = (rows, column) => rows.map((row) => row[column]).filter((value) => value !== null);

/** Null of fewer than `fewest` values. */
const of =
  (column, compute, fewest = 1) =>
  (rows) => {
    const values = valuesOf(rows, column);
    return values.length < fewest ? null : compute(values);
  };

function percentile(values, fraction) {
  const [inOrder, at] = [sorted(values), (values.length - 1) * fraction];
  return inOrder[Math.floor(at)] * (1 - (at % 1)) + inOrder[Math.ceil(at)] * (at % 1);
}

function mode(values) {
  const counts = new Map();
  for (const value of sorted(values)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0][0];
}

function covariance(rows) {
  const pairs = rows.filter(({ x, k }) => x !== null && k !== null);
  const [meanX, meanK] = ["x", "k"].map((column) => mean(valuesOf(pairs, column)));
  return pairs.length === 0 ? null : mean(pairs.map(({ x, k }) => (x - meanX) * (k - meanK)));
}

/** By their SQL. The order of the rows does not matter to these. */
export const AGGREGATES = {
  "count(*)": (rows) => rows.length,
  "count(x, s)": (rows) => rows.filter(({ x, s }) => x !== null && s !== null).length,
  "count_if(flag)": (rows) => rows.filter(({ flag }) => flag).length,
  "sum(n)": of("n", total),
  "sum(x)": of("x", total),
  "sum(CAST(x AS DECIMAL(30, 2)))": of("x", (values) => total(values).toFixed(2)),
  "avg(x)": of("x", mean),
  "min(x)": of("x", (values) => sorted(values)[0]),
  "max(s)": of("s", (values) => sorted(values).at(-1)),
  "max_by(s, id)": (rows) => rows.toSorted((a, b) => b.id - a.id)[0]?.s ?? null,
  "bool_and(flag)": of("flag", (values) => values.every(Boolean)),
  "bit_xor(n)": of("n", (values) => values.reduce((a, b) => a ^ b)),
  "var_samp(x)": of("x", (values) => (moment(values, 2) * values.length) / (values.length - 1), 2),
  "skewness(k)": of("k", (all) => (moment(all, 2) === 0 ? null : moment(all, 3) / moment(all, 2) ** 1.5)),
  "kurtosis(k)": of("k", (all) => (moment(all, 2) === 0 ? null : moment(all, 4) / moment(all, 2) ** 2 - 3)),
  "covar_pop(x, k)": covariance,
  "percentile(x, 0.25)": of("x", (values) => percentile(values, 0.25)),
  "mode(k, true)": of("k", mode),
  "collect_set(s)": of("s", (values) => sorted([...new Set(values)]), 0),
};

/** For rows in a known order. */
export const ORDERED_AGGREGATES = {
  "first(x)": (rows) => rows[0]?.x ?? null,
  "last(s)": (rows) => rows.at(-1)?.s ?? null,
  "first(s, true)": of("s", (values) => values[0]),
  "last(x, true)": of("x", (values) => values.at(-1)),
  "collect_list(k)": of("k", (values) => values, 0),
};

export const distinctCount = (column) => of(column, (values) => new Set(values).size, 0);

function isSame(ours, expected) {
  if (typeof expected !== "number" || ours === null) return JSON.stringify(ours) === JSON.stringify(expected);
  const tolerance = Math.abs(expected) < 2 ** 30 ? 1e-9 * Math.max(1, Math.abs(expected)) : 0;
  return Math.abs(Number(ours) - expected) <= tolerance;
}

/**
 * Runs a query whose columns are `key` and then `calls`. Gives the first few cells that are not as expected.
 * `expected` maps each key to the values of the calls.
 */
export async function faultsOf(session, key, calls, rest, expected) {
  const columns = calls.map((call, i) => `${call} AS c${i}`).join(", ");
  const rows = await session.sql(`SELECT ${key}, ${columns} ${rest}`).collect();
  if (rows.length !== expected.size || new Set(rows.map((row) => row[key])).size !== expected.size)
    return [`${rows.length} rows for ${expected.size} keys`];
  return rows
    .flatMap((row) =>
      calls.flatMap((call, i) => {
        const [ours, right] = [row[`c${i}`], expected.get(row[key])[i]];
        return isSame(ours, right) ? [] : [`${call} at ${key} ${row[key]} is ${ours}, and not ${right}`];
      }),
    )
    .slice(0, 5);
}

export function groupsOf(rows, column) {
  const groups = new Map(rows.map((row) => [row[column], []]));
  for (const row of rows) groups.get(row[column]).push(row);
  return groups;
}
