import { parse } from "csv-parse/sync";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { BEYOND_PYARROW, BY_PYARROW, BY_SPARK } from "./fixtures.mjs";
import { inOrder, readNeutral } from "./neutral";
import { digestOf } from "./peers.mjs";
import recorded from "./recorded-public.json";
import { asRead, ddlOf } from "./table.mjs";

test.each(Object.entries({ ...BY_PYARROW, ...BY_SPARK }))("we read %s", async (name, { format, table }) => {
  const path = join(import.meta.dirname, "recorded", name);
  // Spark was told to keep the spaces round text, which it does not quote.
  const options = name === "spark-csv" ? { trim: false } : {};
  const read = await readNeutral(path, format === "parquet" ? undefined : ddlOf(table), options);
  expect(inOrder(read)).toEqual(asRead(table));
});

describe.skipIf(!hasSharedData)("Apache's Parquet test files", () => {
  const path = (name) => sharedData("parquet", name);
  const names = hasSharedData ? readdirSync(path("")) : [];

  test.each(names.filter((name) => name.endsWith(".parquet")))(
    "%s has the oracle's names, types and values",
    async (name) => {
      const { columns, rows } = await readNeutral(path(name));
      expect(digestOf(name in BEYOND_PYARROW ? { rows } : { columns, rows })).toEqual(recorded.cases[name]);
    },
  );

  test.each(names.filter((name) => name.endsWith("_expect.csv")))("%s holds what we read", async (name) => {
    const { rows } = await readNeutral(path(name.replace("_expect.csv", ".parquet")));
    const cast = (text, { quoting }) => (text === "" && !quoting ? null : text);
    expect(rows).toEqual(parse(readFileSync(path(name)), { from: 2, cast }));
  });
});
