import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { GENERATED } from "../../../src/experiments/datasets/catalogue";
import { getDataset } from "../../../src/experiments/datasets/get-dataset";
import { startSession } from "../../support/engine";
import { tempFolder } from "../../support/temp-folder";

async function textsOf(id, size, seed = 1) {
  const { files } = await getDataset(id, tempFolder(), { size, seed });
  return Object.fromEntries(files.map((file) => [basename(file), readFileSync(file, "utf8")]));
}

/** By an independent parser, which also checks that every row has the header's number of fields. */
async function tablesOf(id, size) {
  const texts = Object.entries(await textsOf(id, size)).filter(([name]) => name.endsWith(".csv"));
  return Object.fromEntries(
    texts.map(([name, text]) => [basename(name, ".csv"), parse(text, { columns: true })]),
  );
}

const valuesOf = (rows, ...columns) =>
  new Set(rows.map((row) => columns.map((column) => row[column]).join()));
const outside = (values, allowed) => [...values].filter((value) => !allowed.has(value));

describe.each(GENERATED.map(({ id }) => id))("%s", (id) => {
  it("is the same for a seed, and differs for another", async () => {
    const first = await textsOf(id, 50, 7);
    expect(await textsOf(id, 50, 7)).toEqual(first);
    expect(await textsOf(id, 50, 8)).not.toEqual(first);
  });

  it.each([1, 2, 31])("has no hole at size %i", async (size) => {
    expect(Object.values(await textsOf(id, size)).join()).not.toMatch(/undefined|NaN|Infinity/);
  });
});

it.each([
  ["poker-hands", "train.csv", 300, { rank5: "int", hand: "int" }],
  ["poker-hands", "test.csv", 60, { hand: "int" }],
  ["applications", "applications.csv", 300, { employment: "string", income: "int", decision: "string" }],
  ["clusters", "points.csv", 300, { x1: "double", cluster: "string" }],
  ["messages", "messages.tsv", 300, { _c0: "string", _c1: "string" }],
  ["documents", "documents.csv", 300, { value: "double", text: "string" }],
  ["clicks", "clicks_*.csv", 300, { n: "int", ts: "timestamp" }],
  ["store", "orders.csv", 300, { order_date: "timestamp" }],
  ["shop-events", "events.csv", 300, { event_time: "timestamp", category_id: "bigint", price: "double" }],
  [
    "food-products",
    "products.tsv",
    300,
    { code: "string", created_datetime: "timestamp", iron_100g: "double" },
  ],
  ["tpch", "orders.csv", 300, { o_orderdate: "date" }],
])("%s/%s opens with no options", async (id, name, rows, types) => {
  const { folder } = await getDataset(id, tempFolder(), { size: 300 });
  const frame = startSession().session.read.csv(join(folder, name));
  expect(Object.fromEntries(await frame.dtypes())).toMatchObject(types);
  expect(await frame.count()).toBe(rows);
});

it("makes a graph with every node, some dangling, and no repeated edge", async () => {
  const lines = (await textsOf("web-graph", 1000))["edges.txt"].trim().split("\n").slice(1);
  const edges = lines.map((line) => line.split("\t"));
  expect(new Set(lines).size).toBe(lines.length);
  expect(new Set(edges.flat()).size).toBe(1000);
  expect(valuesOf(edges, 0).size).toBe(900);
  expect(edges.filter(([, to]) => to === "0").length).toBeGreaterThan(20 * (edges.length / 1000));
});

it("gives every reference in the store its row", async () => {
  const {
    customers,
    brands,
    categories,
    products,
    orders,
    order_items: items,
  } = await tablesOf("store", 500);
  for (const [rows, table, ...key] of [
    [orders, customers, "customer_id"],
    [products, brands, "brand_id"],
    [products, categories, "category_id"],
    [items, orders, "order_id"],
  ])
    expect(outside(valuesOf(rows, ...key), valuesOf(table, ...key))).toEqual([]);
  expect(
    outside(valuesOf(items, "product_id", "unit_price"), valuesOf(products, "product_id", "price")),
  ).toEqual([]);
});

it("keeps TPC-H's proportions, keys and totals", async () => {
  const { supplier, customer, part, partsupp, orders, lineitem } = await tablesOf("tpch", 1500);
  expect([supplier, customer, part, partsupp].map(({ length }) => length)).toEqual([10, 150, 200, 800]);
  const offers = valuesOf(partsupp, "ps_partkey", "ps_suppkey");
  expect(offers.size).toBe(800);
  expect(outside(valuesOf(lineitem, "l_partkey", "l_suppkey"), offers)).toEqual([]);
  expect(outside(valuesOf(partsupp, "ps_suppkey"), valuesOf(supplier, "s_suppkey"))).toEqual([]);
  expect(outside(valuesOf(customer, "c_custkey"), valuesOf(orders, "o_custkey"))).toHaveLength(50);
  for (const { o_orderkey: key, o_totalprice: total } of orders.slice(0, 20)) {
    const charges = lineitem
      .filter((line) => line.l_orderkey === key)
      .map((line) => line.l_extendedprice * (1 - line.l_discount) * (1 + Number(line.l_tax)));
    expect(Number(total)).toBeCloseTo(
      charges.reduce((a, b) => a + b),
      1,
    );
  }
});

describe("the folder", () => {
  it("takes a new name rather than replace anything, also for two calls at once", async () => {
    const parent = tempFolder({ "clusters/points.csv": "mine", "clusters-2": "also mine" });
    const saved = await Promise.all([1, 2].map((seed) => getDataset("clusters", parent, { size: 5, seed })));
    expect(saved.map(({ folder }) => basename(folder)).sort()).toEqual(["clusters-3", "clusters-4"]);
    expect(readFileSync(join(parent, "clusters/points.csv"), "utf8")).toBe("mine");
    expect(readFileSync(join(parent, "clusters-2"), "utf8")).toBe("also mine");
    expect(readdirSync(parent)).toHaveLength(4);
  });

  it("is not there after a cancel", async () => {
    const [parent, stop] = [tempFolder(), new AbortController()];
    const options = { size: 500_000_000, signal: stop.signal, onProgress: () => stop.abort() };
    await expect(getDataset("documents", parent, options)).rejects.toMatchObject({ name: "AbortError" });
    expect(readdirSync(parent)).toEqual([]);
  });

  it("reports progress that rises to 1", async () => {
    const seen = [];
    await getDataset("documents", tempFolder(), {
      size: 5000,
      onProgress: (fraction) => seen.push(fraction),
    });
    expect(seen.length).toBeGreaterThan(3);
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
    expect(seen.at(-1)).toBe(1);
  });

  it("is named when it cannot be made", async () => {
    const parent = join(tempFolder({ data: "a file" }), "data");
    await expect(getDataset("clusters", parent)).rejects.toThrow(
      `${parent}: The dataset could not be written here`,
    );
  });
});

it.each([
  ["cluster", {}, /no dataset "cluster".*"clusters"/],
  ["clusters", { size: 0 }, /number of points must be a whole number from 1 to 500,000,000/],
  ["clusters", { size: 1.5 }, /and is 1.5/],
  ["clusters", { seed: -1 }, /seed must be/],
])("refuses %s with %j", async (id, options, message) => {
  const parent = tempFolder();
  await expect(getDataset(id, parent, options)).rejects.toThrow(message);
  expect(readdirSync(parent)).toEqual([]);
});
