import { padded } from "../../../columnar/calendar";
import type { Chart } from "../../../runs/answers/chart";
import { countOf, formatBytes } from "../../../runs/format";
import { toJson } from "../../../runs/json";
import { knownTotal } from "../../../runs/metrics";
import type { DataFrame } from "../../../sql/api/data-frame";
import type { Algorithm } from "../../algorithm";
import { warnOfSkipped } from "../../input";
import { conclusionFrom, type Measure, SHUFFLED_BYTES } from "../conclusion";
import { contrasts, namingWithApi, rerunOverTables } from "../etl/conclusions";
import { plus, rounded } from "../etl/sums";
import { Warehouse } from "../etl/warehouse";
import { setPruning } from "../pruning";
import { DATAFRAME_STAR } from "./dataframe";
import { STAR_SCHEMA_PARAMETERS, type TABLES } from "./parameters";
import { rddStar } from "./rdd";
import { readSources, requireUniqueIds, SOURCE_NAMES } from "./sources";
import { type MonthOfSales, withKey } from "./star";

type TableName = (typeof TABLES)[number];

const MOST_BARS = 60;

const BROADCAST_BYTES: Measure = {
  verb: "broadcast",
  of: (run) => knownTotal(run, "broadcastBytes"),
  format: formatBytes,
};

export const starSchema: Algorithm<typeof STAR_SCHEMA_PARAMETERS> = {
  name: "star-schema",
  title: "Star schema",
  description: "Turns a shop's six tables into five dimensions and a table of sales, written as Parquet.",
  inputForms: [SOURCE_NAMES, ["data"]],
  parameters: STAR_SCHEMA_PARAMETERS,

  lab: {
    variants: [{ plan: "join-then-project" }, { plan: "project-then-join" }],
    conclude(runs) {
      const name = namingWithApi(runs, ({ params }) => params.plan as string);
      const clauses = contrasts(runs, name, [BROADCAST_BYTES, SHUFFLED_BYTES]);
      return conclusionFrom(runs, name, clauses, rerunOverTables(runs, name));
    },
  },

  async run(session, inputs, params) {
    setPruning(session, params);
    const version = params.api === "rdd" ? rddStar(session) : DATAFRAME_STAR;
    const warehouse = new Warehouse<TableName>(session, params.output!);
    const sources = await readSources(session, inputs, params.columns);
    const { customers, brands, categories, products, orders, items } = sources;
    await session.phase("check ids", () => requireUniqueIds(sources));

    const dimension = async (
      name: "customer" | "brand" | "category" | "product" | "date",
      { table, rows }: typeof items,
      derive: (rows: DataFrame) => DataFrame | Promise<DataFrame> = (rows) => rows,
    ): Promise<DataFrame> => {
      const id = name === "date" ? "date" : `${name}_id`;
      const keyed = async (): Promise<DataFrame> => withKey(await derive(rows), `${name}_sk`, id);
      const stored = await warehouse.step(`dim_${name}`, table.rowCount, keyed);
      if (name !== "date") warnOfSkipped(session, table, table.rowCount - stored.rowCount, id);
      return stored.rows;
    };
    const dimCustomer = await dimension("customer", customers);
    const dimBrand = await dimension("brand", brands);
    const dimCategory = await dimension("category", categories);
    const dimProduct = await dimension("product", products, (rows) =>
      version.products(rows, dimBrand, dimCategory),
    );
    const dimDate = await dimension("date", orders, (rows) => version.dates(rows));

    const joined = { items: items.rows, orders: orders.rows, dimCustomer, dimProduct, dimDate };
    const facts = await warehouse.step(
      "fact_sales",
      items.table.rowCount,
      () => version.facts(joined, params.plan === "project-then-join"),
      ["year", "month"],
    );
    warnOfSkipped(
      session,
      items.table,
      items.table.rowCount - facts.rowCount,
      "order, customer, product or date",
    );

    const months = await session.phase("sales by month", () => version.months(facts.rows));
    const subtotal = rounded(months.map((month) => month.subtotal).reduce(plus, 0));
    return {
      result: toJson({ facts: facts.rowCount, subtotal, steps: warehouse.steps, months }),
      headline: `${countOf(facts.rowCount, "fact")} worth ${subtotal!.toLocaleString("en-US")}`,
      charts: [salesChart(months, warehouse.folder)],
    };
  },
};

function salesChart(months: readonly MonthOfSales[], folder: string): Chart {
  return {
    kind: "bars",
    title: "Sales by month",
    caption: `Each month is a folder of fact_sales. The tables are in ${folder}.`,
    measure: "Subtotal",
    bars: months
      .slice(-MOST_BARS)
      .map(({ year, month, subtotal }) => ({ label: `${year}-${padded(month)}`, value: subtotal ?? 0 }))
      .filter(({ value }) => Number.isFinite(value)),
  };
}
