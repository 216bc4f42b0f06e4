import { expect, test } from "vitest";
import { runPipeline } from "../../../support/pipelines";
import { tempFolder } from "../../../support/temp-folder";

const HEADER = "event_time,event_type,product_id,category_id,category_code,brand,cost,user_id,user_session\n";
const FILES = {
  "events.csv": `${HEADER}2025-01-01 01:00:00 UTC,purchase,1,9007199254740993,toys,o'neil,0.1,1,s1
2025-01-01 01:59:59 UTC,purchase,1,9007199254740993,toys,,0.2,1,s1
2025-01-02 01:00:00 UTC,purchase,2,9007199254740992,,acme,0.3,2,s2
2025-01-02 23:00:00 UTC,view,3,9007199254740994,,o'neil,50,2,s2
2025-01-02 23:00:00 UTC,purchase,4,,,,9,2,
,purchase,5,,,acme,,,s3
`,
  "views.csv": `${HEADER}2025-01-02 23:00:00 UTC,view,3,1,,acme,50,2,s2\n`,
};
const shop = (data, params, grid = { api: ["sql", "dataframe", "rdd"] }) =>
  runPipeline(
    "shop-analytics",
    { inputs: { data }, params: { columns: { price: "cost" }, ...params }, grid },
    tempFolder(FILES),
  );

test("nulls, ties and ids beyond 2^53 give one answer in SQL, DataFrames and RDDs", async () => {
  const { result, charts } = await shop("events.csv", { minPrice: 0.15 });
  expect(result).toEqual({
    events: 6,
    purchases: 5,
    revenue: 9.6,
    categories: 3,
    eventsPerUser: 2.5,
    session: { name: "s1", price: 0.3 },
    brand: {
      name: "o'neil",
      meanPrice: expect.closeTo(0.15, 12),
      productCount: 2,
      products: [
        { product_id: 1, category_id: "9007199254740993", category_code: "toys" },
        { product_id: 3, category_id: "9007199254740994", category_code: null },
      ],
    },
    topProducts: [
      { product_id: 4, brand: null, revenue: 9 },
      { product_id: 1, brand: "o'neil", revenue: 0.3 },
      { product_id: 2, brand: "acme", revenue: 0.3 },
      { product_id: 5, brand: "acme", revenue: null },
    ],
    eventsByHour: [
      { hour: 1, events: 3 },
      { hour: 23, events: 2 },
    ],
    minPrice: 0.15,
    brandsAbove: [{ brand: "acme", meanPrice: 0.3 }],
  });
  expect(charts[0].series[0].points.slice(0, 3).flat()).toEqual([0, 0, 1, 3, 2, 0]);
});

test("with no purchase, a session or a brand that is not there is warned of", async () => {
  const { result, warnings } = await shop("views.csv", { session: "s2", brand: "acne" });
  expect(result).toMatchObject({ revenue: null, session: null, topProducts: [], brandsAbove: [] });
  expect(warnings).toEqual(['No product has the brand "acne".', 'No purchase has the session "s2".']);
});

test("the RDD version runs only on request", async () => {
  const { runs, result } = await shop("events.csv", { session: "s2" }, {});
  expect(runs.map(({ params }) => params.api)).toEqual(["sql", "dataframe"]);
  expect(result.session).toEqual({ name: "s2", price: 0.3 });
});
