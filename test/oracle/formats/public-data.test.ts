import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { hasSharedData, sharedData } from "../../support/shared-data";
import { readPath } from "../../unit/formats/read-table";

const filesIn = (folder) => (hasSharedData ? readdirSync(sharedData(folder)) : []);
const open = (path, options = {}) =>
  readPath(sharedData(path), options, { partitions: 5, rangeBytes: 200_000 });

/** Text from another parser, as a cell of the type that was inferred here. */
function cellOf(text, type) {
  if (text === "") return null;
  if (type === "timestamp") return text.replace(" UTC", "");
  return { string: String, int: Number, double: Number, bigint: BigInt }[type](text);
}

describe.skipIf(!hasSharedData)("public data, with no options", () => {
  test.each(filesIn("csv-spectrum/csvs"))("csv-spectrum's %s", async (name) => {
    const expected = JSON.parse(
      readFileSync(sharedData("csv-spectrum/json", name.replace(/csv$/, "json")), "utf8"),
    );
    const { names, types, rows } = await open(`csv-spectrum/csvs/${name}`);
    expect(names).toEqual(Object.keys(expected[0]));
    expect(rows).toEqual(
      expected.map((row) => names.map((name, column) => cellOf(row[name], types[column]))),
    );
  });

  test.each([
    ["esiee/a1-brand.csv", 3444, { escape: "\\", from: 2, trim: false }],
    ["spam/SMSSpamCollection", 5574, { delimiter: "\t", quote: false }],
    ["uci/adult.data", 32_561, {}],
    ["uci/nursery.data", 12_960, {}],
    ["uci/iris.data", 150, {}],
    ["uci/cmc.data", 1473, {}],
    ["poker/poker-hand-training-true.data", 25_010, {}],
    ["ecommerce/2019-Oct.slice5019.csv", 5019, { from: 2 }],
    ["poker/poker-hand-testing.first99999.data", 99_999, {}],
    ["graphs/p2p-Gnutella08.txt", 20_777, { delimiter: "\t", comment: "#" }],
  ])("%s has %i records, equal to those of csv-parse", async (path, count, dialect) => {
    const expected = parse(readFileSync(sharedData(path)), {
      trim: true,
      skip_empty_lines: true,
      ...dialect,
    });
    const { rows, types } = await open(path);
    expect(rows).toHaveLength(count);
    const cells = expected.map((row) => row.map((text, column) => cellOf(text, types[column])));
    expect(rows.find((row, at) => !isDeepStrictEqual(row, cells[at]))).toBeUndefined();
  });

  test.each(filesIn("esiee").filter((name) => name.startsWith("lab")))(
    "%s has a header and a row a line",
    async (name) => {
      const [header, ...lines] = readFileSync(sharedData("esiee", name), "utf8").trim().split(/\r?\n/);
      const { names, rows } = await open(`esiee/${name}`);
      expect([names.join(), rows.length]).toEqual([header, lines.length]);
    },
  );

  test("all four Gnutella files hold the same edges", async () => {
    const edgesOf = async (name) => {
      const { rows } = await open(`graphs/p2p-Gnutella08${name}`);
      return rows.flatMap(([from, to]) => [to].flat().map((node) => `${from} ${node}`)).sort();
    };
    const edges = await edgesOf(".txt");
    expect(edges).toHaveLength(20_777);
    for (const name of [".txt.gz", "-adj.txt", "-adj.esiee.txt"])
      expect((await edgesOf(name)).join()).toBe(edges.join());
  });

  test.each(filesIn("parquet").filter((name) => name.endsWith(".csv")))(
    "%s equals csv-parse's reading",
    async (name) => {
      const [header, ...expected] = parse(readFileSync(sharedData("parquet", name)));
      const { names, types, rows } = await open(`parquet/${name}`);
      expect(names).toEqual(header.map((name) => name.trim()));
      expect(rows.map((row) => row.map((cell) => (cell === "" ? null : cell)))).toEqual(
        expected.map((row) => row.map((text, column) => cellOf(text, types[column]))),
      );
    },
  );

  test.each([
    "eventlogs/apache/local-1422981780767",
    "eventlogs/apache/local-1430917381534",
    "eventlogs/rapids/truncated_eventlog",
    ...filesIn("eventlogs/kubeflow")
      .filter((name) => name.startsWith("eventlog_v2"))
      .map((name) => `eventlogs/kubeflow/${name}/${name.replace("eventlog_v2", "events_1")}`),
  ])("%s is JSON Lines, with the events that JSON.parse finds", async (path) => {
    const lines = readFileSync(sharedData(path), "utf8").trim().split("\n");
    const { names, rows } = await open(path);
    expect(rows.map((row) => row[names.indexOf("Event")])).toEqual(
      lines.map((line) => JSON.parse(line).Event),
    );
  });

  test.each(filesIn("csv-spectrum/json"))("the JSON array %s equals JSON.parse's reading", async (name) => {
    const { names, rows } = await open(`csv-spectrum/json/${name}`);
    expect(rows.map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])))).toEqual(
      JSON.parse(readFileSync(sharedData("csv-spectrum/json", name), "utf8")),
    );
  });

  test("car emissions: Latin-1, semicolons, decimal commas and unnamed columns", async () => {
    const { names, rows } = await open("co2/mars-2014-complete.csv");
    const values = rows.map((row) => row[names.indexOf("conso_mixte")]).filter((value) => value !== null);
    expect([rows.length, values.length, names.at(-1)]).toEqual([55_044, 55_010, "_c29"]);
    expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(7.764831861, 8);
  });

  test("Open Food Facts: 210 columns, and bar codes keep their zeros", async () => {
    const { names, rows } = await open("openfoodfacts/products.sample1000.tsv");
    expect([rows.length, names.length, rows[0][0]]).toEqual([1000, 210, "0000101209159"]);
  });
});
