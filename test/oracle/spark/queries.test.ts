import { describe, expect, test } from "vitest";
import { Window } from "../../../src/sql/api/column";
import * as functions from "../../../src/sql/api/functions";
import { RULE_NAMES } from "../../../src/sql/optimizer/optimizer";
import { startSession } from "../../support/engine";
import { QUERIES, TABLE } from "./queries.mjs";
import { cases } from "./recorded-queries.json";

const PARSERS = {
  int: Number,
  double: Number,
  bigint: BigInt,
  string: String,
  boolean: (text) => text === "true",
};
const inOrder = (rows) => rows.toSorted((a, b) => (String(a) < String(b) ? -1 : 1));

describe.each([
  { partitions: 1, excludedRules: RULE_NAMES },
  { partitions: 4, excludedRules: [] },
])("as on Spark, in $partitions partition(s)", (options) => {
  test.each(QUERIES)("%s", async (sql, build) => {
    const frame = build(startSession(options).session.createDataFrame(TABLE), { ...functions, Window });
    const { error, columns, rows } = cases[sql];
    if (error) {
      await expect(frame.collect()).rejects.toThrow(`[${error}]`);
      return;
    }
    expect((await frame.schema()).map(({ name, type }) => [name, type])).toEqual(columns);
    const expected = rows.map((row) =>
      row.map((cell, i) => (cell === null ? null : PARSERS[columns[i][1]](cell))),
    );
    expect(inOrder((await frame.collect()).map(Object.values))).toEqual(inOrder(expected));
  });
});
