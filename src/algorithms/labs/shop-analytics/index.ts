import type { Rdd } from "../../../rdd/rdd";
import { samePlans } from "../../../runs/compare/plan-diff";
import { countOf } from "../../../runs/format";
import { toJson } from "../../../runs/json";
import type { Algorithm } from "../../algorithm";
import { conclusionFrom, contrast, type Naming, SHUFFLED_BYTES } from "../conclusion";
import { readCourseTable } from "../etl/course-table";
import { rounded } from "../etl/sums";
import { brandChart, hourChart } from "./charts";
import { dataFrameShop } from "./dataframe";
import { SHOP_PARAMETERS } from "./parameters";
import { EVENTS } from "./questions";
import { rddShop, type ShopEvent } from "./rdd";
import { sqlShop } from "./sql";

const NAMES: Readonly<Record<string, string>> = { sql: "SQL", dataframe: "DataFrames", rdd: "RDDs" };
const name: Naming = ({ params }) => NAMES[params.api as string]!;

export const shopAnalytics: Algorithm<typeof SHOP_PARAMETERS> = {
  name: "shop-analytics",
  title: "Shop analytics",
  description: "Answers seven questions on a shop's events, products and brands, in SQL and as DataFrames.",
  inputForms: [["data"]],
  parameters: SHOP_PARAMETERS,

  lab: {
    variants: [{ api: "sql" }, { api: "dataframe" }],
    onRequest: [{ api: "rdd" }],
    conclude(runs) {
      const [sql, frames] = ["sql", "dataframe"].map((api) => runs.find(({ params }) => params.api === api));
      const whose = runs.length === 2 ? "they" : "SQL and DataFrames";
      const plans =
        sql && frames && samePlans(sql, frames) ? `${whose} had the same physical plans` : undefined;
      return conclusionFrom(runs, name, [contrast(runs, name, SHUFFLED_BYTES), plans]);
    },
  },

  async run(session, { data }, params) {
    const { rows: flat } = await readCourseTable(session, data!, EVENTS, params.columns);
    const shop = {
      sql: () => sqlShop(session, flat),
      dataframe: () => dataFrameShop(flat),
      rdd: () => rddShop(flat.rdd as Rdd<unknown> as Rdd<ShopEvent>),
    }[params.api]();

    const { meanPrice, ...overview } = await session.phase("overview", () => shop.overview());
    const categories = await session.phase("categories", () => shop.categories());
    const spent = await session.phase("session", () => shop.session(params.session));
    const eventsPerUser = await session.phase("events per user", () => shop.eventsPerUser());
    const topProducts = await session.phase("top products", () => shop.topProducts());
    const eventsByHour = await session.phase("events by hour", () => shop.eventsByHour());
    const minPrice = params.minPrice ?? rounded(meanPrice) ?? 0;
    const brandsAbove = await session.phase("brands by price", () => shop.brandsAbove(minPrice));

    const chosen = params.brand ?? topProducts.find(({ brand }) => brand !== null)?.brand ?? null;
    const brand =
      chosen === null
        ? null
        : await session.phase("brand", async () => ({
            name: chosen,
            meanPrice: await shop.meanPriceOf(chosen),
            ...(await shop.productsOf(chosen)),
          }));
    if (brand?.productCount === 0) session.warn(`No product has the brand "${brand.name}".`);
    if (params.session !== undefined && !spent)
      session.warn(`No purchase has the session "${params.session}".`);

    return {
      result: toJson({
        ...overview,
        categories,
        eventsPerUser,
        session: spent ? { name: spent.user_session, price: spent.price } : null,
        brand,
        topProducts,
        eventsByHour,
        minPrice: params.minPrice ?? meanPrice,
        brandsAbove,
      }),
      headline: `${countOf(Number(overview.purchases), "purchase")} among ${countOf(Number(overview.events), "event")}`,
      charts: [hourChart(eventsByHour), brandChart(brandsAbove, minPrice)],
    };
  },
};
