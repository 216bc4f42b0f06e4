import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runPipeline, stepsOf } from "../../../support/pipelines";
import { tempFolder } from "../../../support/temp-folder";

const SHOP = {
  "in/customers.csv": "customer_id,name,email,created_at\n1,Ann,a@example.com,2025-01-01\n,Nobody,,\n",
  "in/brands.csv": "brand_id,brand_name\n1,Acme\n",
  "in/categories.csv": "category_id,category_name\n1,Toys\n",
  "in/products.csv": "product_id,product_name,brand_id,category_id,price\n1,Top,1,1,2\n2,Kite,9,,3\n",
  "in/orders.csv":
    "order_id,customer_id,order_date\n1,1,2025-01-31 23:59:59\n2,1,2025-02-01\n3,7,2025-02-01\n4,1,\n",
  "in/order_items.csv":
    "order_item_id,order_id,product_id,quantity,unit_price\n1,1,1,2,0.1\n2,1,2,1,0.1\n3,2,2,,5\n4,3,1,1,1\n5,4,1,1,1\n6,1,8,1,1\n7,9,1,1,1\n",
};
const ONE = { plan: "join-then-project" };
const star = (entry, folder) => runPipeline("star-schema", { inputs: { data: "in" }, ...entry }, folder);

test("items with no order, customer, product or date are left out and counted, in both APIs", async () => {
  const { result, warnings } = await star(
    { params: ONE, grid: { api: ["dataframe", "rdd"] } },
    tempFolder(SHOP),
  );
  expect(result.months).toEqual([
    { year: 2025, month: 1, facts: 2, subtotal: 0.3 },
    { year: 2025, month: 2, facts: 1, subtotal: null },
  ]);
  expect(stepsOf(result)).toMatchObject({
    dim_customer: [2, 1],
    dim_product: [2, 2],
    dim_date: [4, 2],
    fact_sales: [7, 3],
  });
  expect(warnings).toEqual([
    "Left out 1 of 2 rows for a missing customer_id.",
    "Left out 4 of 7 rows for a missing order, customer, product or date.",
  ]);
});

test("six inputs take their own column names, in any order, and ids of text", async () => {
  const folder = tempFolder({
    ...SHOP,
    "people.csv": "since,mail,who.id,name\n2025-01-01,a@example.com,ann,Ann\n",
    "sales.csv": "order_id,customer_id,order_date\n1,ann,2025-01-05\n",
  });
  const inputs = {
    customers: { path: "people.csv", types: { "who.id": "string" } },
    orders: { path: "sales.csv", types: { customer_id: "string" } },
    ...{ brands: "in/brands.csv", categories: "in/categories.csv", products: "in/products.csv" },
    items: "in/order_items.csv",
  };
  const columns = {
    "customers.customer_id": "who.id",
    "customers.email": "mail",
    "customers.created_at": "since",
  };
  const entry = { inputs, params: { ...ONE, columns }, grid: { api: ["dataframe", "rdd"] } };
  expect((await star(entry, folder)).result).toMatchObject({ facts: 2, subtotal: 0.3 });
});

test("fractions in a column of whole numbers are not dropped in silence", async () => {
  const items = "order_item_id,order_id,product_id,quantity,unit_price\n1,1,1,1.5,2\n";
  const inputs = {
    ...Object.fromEntries(
      ["customers", "brands", "categories", "products", "orders"].map((name) => [name, `in/${name}.csv`]),
    ),
    items: { path: "items.csv", types: { quantity: "double" } },
  };
  const { warnings } = await star({ inputs, params: ONE }, tempFolder({ ...SHOP, "items.csv": items }));
  expect(warnings).toContain(
    '"quantity" is DOUBLE here and INT in the course, so any fractions are dropped.',
  );
});

test("no sale at all is an answer", async () => {
  const folder = tempFolder({
    ...SHOP,
    "in/orders.csv": "order_id,customer_id,order_date\n50,1,2025-01-01\n",
  });
  expect((await star({ params: ONE }, folder)).result).toMatchObject({ facts: 0, subtotal: 0, months: [] });
});

test.each([
  [
    { "in/brands.csv": "brand_id,label\n1,Acme\n" },
    /brands\.csv has no column "brand_name".*brands\.brand_name: NAME/,
  ],
  [{ "in/brands.csv": "brand_id,brand_name\n1,A\n1,B\n" }, "2 rows have the brand_id 1"],
  [{ "in/brands.csv": "brand_id,brand_name\n1,A\nx,B\n" }, /"x"/],
  [{ "in/old_orders.csv": "a\n1\n" }, "Both old_orders.csv and orders.csv could be the table orders"],
])("bad input %j is refused before a table is written", async (files, message) => {
  const folder = tempFolder({ ...SHOP, ...files });
  await expect(star({ params: { output: "out" } }, folder)).rejects.toThrow(message);
  expect(readdirSync(folder)).not.toContain("out");
});

test("variants share a folder, and only tables that a run wrote are ever replaced", async () => {
  const folder = tempFolder({ ...SHOP, "out/notes.txt": "mine", "other/dim_date/days.csv": "mine" });
  const { conclusion } = await star({ params: { output: "out" } }, folder);
  expect(readdirSync(join(folder, "out/fact_sales/year=2025"))).toEqual(["month=1", "month=2"]);
  await expect(star({ params: { output: "out" } }, folder)).rejects.toThrow(/dim_customer: it exists/);
  await expect(star({ params: { output: "other", overwrite: true } }, folder)).rejects.toThrow(
    /dim_date: what is there is not the output of a run/,
  );
  await expect(star({ params: { output: "in" } }, folder)).rejects.toThrow(/the experiment reads/);

  const { runs, conclusion: second } = await star(
    { params: { output: "out", ...conclusion.rerun.params } },
    folder,
  );
  expect(runs[1].totals.broadcastBytes).toBeLessThan(runs[0].totals.broadcastBytes);
  expect(second.rerun).toBeUndefined();
  for (const file of ["out/notes.txt", "other/dim_date/days.csv"])
    expect(readFileSync(join(folder, file), "utf8")).toBe("mine");

  writeFileSync(join(folder, "out/fact_sales/year=2025/answers.csv"), "mine");
  await expect(star({ params: { output: "out", overwrite: true } }, folder)).rejects.toThrow(
    "answers.csv would be lost",
  );
});
