import fc from "fast-check";
import { expect, test } from "vitest";
import { startSession } from "../../../support/engine";
import { AGGREGATES, anyRows, faultsOf, groupsOf, ORDERED_AGGREGATES, SCHEMA } from "./by-hand";

const OVER_FRAMES = {
  ...AGGREGATES,
  ...ORDERED_AGGREGATES,
  "nth_value(x, 2)": (rows) => rows[1]?.x ?? null,
  "nth_value(s, 3) IGNORE NULLS": (rows) => rows.filter(({ s }) => s !== null)[2]?.s ?? null,
};

const countBefore = (rows, at) => rows.findIndex(({ k }) => k === rows[at].k);
const present = (rows) => rows.map(({ s }) => s).filter((s) => s !== null);

/** Of the row at a place in its sorted window. Only the order by `k` matters to these. */
const BY_TIES = {
  "rank()": (rows, at) => countBefore(rows, at) + 1,
  "dense_rank()": (rows, at) => new Set(rows.slice(0, at + 1).map(({ k }) => k)).size,
  "percent_rank()": (rows, at) => (rows.length === 1 ? 0 : countBefore(rows, at) / (rows.length - 1)),
  "cume_dist()": (rows, at) => (rows.findLastIndex(({ k }) => k === rows[at].k) + 1) / rows.length,
};

const BY_PLACE = {
  "row_number()": (_, at) => at + 1,
  // Dealing the rows out like cards gives each bucket its size.
  "ntile(7)": (rows, at) => rows.map((_, i) => (i % 7) + 1).sort()[at],
  "lag(x)": (rows, at) => rows[at - 1]?.x ?? null,
  "lead(n, 3, id)": (rows, at) => (at + 3 < rows.length ? rows[at + 3].n : rows[at].id),
  "lag(s, 2) IGNORE NULLS": (rows, at) => present(rows.slice(0, at)).at(-2) ?? null,
  "lead(s) IGNORE NULLS": (rows, at) => present(rows.slice(at + 1))[0] ?? null,
};

const anyOrder = fc.record({ descending: fc.boolean(), nullsFirst: fc.boolean() });
const anyOffset = fc.constantFrom(-70, -19, -2, -1, 0, 0, 1, 3, 21);
const anyFrame = fc
  .record({
    unit: fc.constantFrom("ROWS", "RANGE"),
    start: fc.oneof(fc.constant(-Infinity), anyOffset, anyOffset),
    end: fc.oneof(fc.constant(Infinity), anyOffset, anyOffset),
  })
  .filter(({ start, end }) => start <= end);

/** Where a row stands along the order. Nulls are further off than any offset reaches. */
const placeOf = ({ k }, { descending, nullsFirst }) =>
  k === null ? (nullsFirst ? -1e9 : 1e9) : descending ? -k : k;

function frameOf(rows, at, order, { unit, start, end }) {
  if (unit === "ROWS") return rows.slice(Math.max(at + start, 0), Math.max(at + end + 1, 0));
  // A null plus an offset is null.
  const edge = (offset) => placeOf(rows[at], order) + (rows[at].k === null && isFinite(offset) ? 0 : offset);
  const [from, to] = [edge(start), edge(end)];
  return rows.filter((row) => placeOf(row, order) >= from && placeOf(row, order) <= to);
}

const boundText = (offset) =>
  offset === 0
    ? "CURRENT ROW"
    : `${isFinite(offset) ? Math.abs(offset) : "UNBOUNDED"} ${offset < 0 ? "PRECEDING" : "FOLLOWING"}`;

/** Pairs of a call's SQL and its value for a row of a window. */
function callsOf(order, frames, names, positions = { ...BY_TIES, ...BY_PLACE }) {
  const tied = `PARTITION BY g ORDER BY k ${order.descending ? "DESC" : "ASC"} NULLS ${order.nullsFirst ? "FIRST" : "LAST"}`;
  const framed = frames.flatMap((frame) =>
    names
      .filter((name) => frame.unit === "ROWS" || name in AGGREGATES)
      .map((name) => [
        `${name} OVER (${tied}${frame.unit === "ROWS" ? ", id" : ""} ${frame.unit} BETWEEN ${boundText(frame.start)} AND ${boundText(frame.end)})`,
        (rows, at) => OVER_FRAMES[name](frameOf(rows, at, order, frame)),
      ]),
  );
  const placed = Object.entries(positions).map(([name, valueOf]) => [
    `${name} OVER (${tied}${name in BY_PLACE ? ", id" : ""})`,
    valueOf,
  ]);
  return [...framed, ...placed];
}

function expectedOf(rows, order, calls) {
  const windows = groupsOf(
    rows.toSorted((a, b) => placeOf(a, order) - placeOf(b, order)),
    "g",
  );
  return new Map(
    [...windows.values()].flatMap((window) =>
      window.map(({ id }, at) => [id, calls.map(([, valueOf]) => valueOf(window, at))]),
    ),
  );
}

function faultsOfWindows(session, rows, calls, expected) {
  session.createDataFrame(rows, SCHEMA).createOrReplaceTempView("t");
  const texts = calls.map(([sql]) => sql);
  return faultsOf(session, "id", texts, "FROM t", expected);
}

test.each([1, 3])(
  "windows over random rows in %i partitions are those of brute force",
  async (partitions) => {
    const { session } = startSession({ partitions });
    const property = fc.asyncProperty(
      anyRows(200),
      anyOrder,
      fc.array(anyFrame, { minLength: 3, maxLength: 3 }),
      fc.shuffledSubarray(Object.keys(OVER_FRAMES), { minLength: 8, maxLength: 8 }),
      async (rows, order, frames, names) => {
        const calls = callsOf(order, frames, names);
        expect(await faultsOfWindows(session, rows, calls, expectedOf(rows, order, calls))).toEqual([]);
      },
    );
    await fc.assert(property, { seed: partitions, numRuns: 20, endOnFailure: true });
  },
);

const MANY = fc
  .sample(anyRows(600), { seed: 4, numRuns: 100 })
  .flat()
  .map((row, id) => ({ ...row, id, s: row.s && row.s.repeat(30) }));
const ORDER = { descending: true, nullsFirst: false };

test.each([
  ["hundreds of small windows", 701, [{ unit: "RANGE", start: -2, end: 1 }], { ...BY_TIES, ...BY_PLACE }],
  ["one window", 1, [], { "lag(x)": BY_PLACE["lag(x)"], "row_number()": BY_PLACE["row_number()"] }],
])(
  "%s over many batches: the same right answers in memory and from disk",
  async (_, count, more, positions) => {
    expect(MANY.length).toBeGreaterThan(20_000);
    const rows = MANY.map((row) => ({ ...row, g: row.id % count }));
    const frames = [{ unit: "ROWS", start: -140, end: 3 }, ...more];
    const calls = callsOf(ORDER, frames, ["sum(n)", "last(s)"], positions);
    const expected = expectedOf(rows, ORDER, calls);
    for (const memoryMb of [undefined, 1]) {
      const { session, run } = startSession({ partitions: 2, memoryMb });
      expect(await faultsOfWindows(session, rows, calls, expected)).toEqual([]);
      expect(run().totals.spillBytes > 0).toBe(memoryMb === 1);
    }
  },
);
