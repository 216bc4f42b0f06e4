/** The star as queries. Each dimension is broadcast, so the order items meet it where they are, with no shuffle. */
import { broadcast, type DataFrame } from "../../../sql/api/data-frame";
import { col, count, dayofmonth, month, sum, to_date, weekday, year } from "../../../sql/api/functions";
import { roundedAmount } from "../etl/sums";
import type { MonthOfSales, StarVersion } from "./star";

export const DATAFRAME_STAR: StarVersion = {
  products: (products, dimBrand, dimCategory) =>
    products
      .join(broadcast(dimBrand), "brand_id", "left")
      .join(broadcast(dimCategory), "category_id", "left")
      .select("product_id", "product_name", "brand_sk", "category_sk", "price"),

  dates: (orders) =>
    orders
      .select(to_date("order_date").alias("date"))
      .distinct()
      .withColumns({
        year: year("date"),
        month: month("date"),
        day: dayofmonth("date"),
        weekday: weekday("date"),
      }),

  facts({ items, orders, dimCustomer, dimProduct, dimDate }, projectFirst) {
    const only = (table: DataFrame, ...needed: string[]): DataFrame =>
      projectFirst ? table.select(...needed) : table;
    // Orders are no dimension. The planner broadcasts them only while they are small.
    return only(items, "order_id", "product_id", "quantity", "unit_price")
      .join(orders, "order_id")
      .join(broadcast(only(dimCustomer, "customer_sk", "customer_id")), "customer_id")
      .join(broadcast(only(dimProduct, "product_sk", "product_id")), "product_id")
      .join(
        broadcast(only(dimDate, "date_sk", "date", "year", "month")),
        to_date("order_date").equalTo(col("date")),
      )
      .withColumn("subtotal", col("quantity").multiply(col("unit_price")))
      .select(
        "order_id",
        "date_sk",
        "customer_sk",
        "product_sk",
        "quantity",
        "unit_price",
        "subtotal",
        "year",
        "month",
      );
  },

  async months(facts) {
    const months = await facts
      .groupBy("year", "month")
      .agg(count("*").alias("facts"), roundedAmount(sum("subtotal")).alias("subtotal"))
      .orderBy("year", "month")
      .collect();
    return months.map((row) => ({ ...row, facts: Number(row.facts) }) as MonthOfSales);
  },
};
