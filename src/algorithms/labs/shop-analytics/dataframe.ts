/** The questions as DataFrames. They meet the same optimizer as those in SQL. */
import type { DataFrame } from "../../../sql/api/data-frame";
import {
  avg,
  col,
  count,
  count_distinct,
  count_if,
  desc,
  hour,
  max,
  sum,
  when,
  xxhash64,
} from "../../../sql/api/functions";
import { roundedAmount } from "../etl/sums";
import { MOST_LISTED, type Overview, rowsOf, type Shop, TOP_PRODUCTS, valueOf } from "./questions";

export function dataFrameShop(flat: DataFrame): Shop {
  const events = flat
    .cache()
    .select("event_time", "event_type", "product_id", "price", "user_id", "user_session");
  const products = flat
    .filter(col("product_id").isNotNull())
    .groupBy("product_id")
    .agg(
      max("category_id").alias("category_id"),
      max("category_code").alias("category_code"),
      xxhash64(max("brand")).alias("brand_id"),
    )
    .cache();
  const brands = flat
    .filter(col("brand").isNotNull())
    .select(xxhash64("brand").alias("brand_id"), "brand")
    .distinct()
    .cache();
  const isPurchase = col("event_type").equalTo("purchase");
  const purchases = events.filter(isPurchase);
  const sales = purchases.join(products, "product_id");

  return {
    async overview() {
      const paid = when(isPurchase, col("price"));
      const query = events.agg(
        count("*").alias("events"),
        count_if(isPurchase).alias("purchases"),
        roundedAmount(sum(paid)).alias("revenue"),
        avg(paid).alias("meanPrice"),
      );
      return (await rowsOf<Overview>(query))[0]!;
    },

    categories: () => valueOf(flat.agg(count_distinct("category_id"))).then(Number),

    async session(name) {
      const query = purchases
        .filter(name === undefined ? col("user_session").isNotNull() : col("user_session").equalTo(name))
        .groupBy("user_session")
        .agg(roundedAmount(sum("price")).alias("price"))
        .orderBy(desc("price"), "user_session")
        .limit(1);
      return (await rowsOf<{ user_session: string; price: number }>(query))[0];
    },

    async productsOf(brand) {
      const ofBrand = products.join(brands, "brand_id").filter(col("brand").equalTo(brand));
      const listed = ofBrand.select("product_id", "category_id", "category_code").orderBy("product_id");
      return { productCount: await ofBrand.count(), products: await rowsOf(listed.limit(MOST_LISTED)) };
    },

    meanPriceOf: (brand) =>
      valueOf(sales.join(brands, "brand_id").filter(col("brand").equalTo(brand)).agg(avg("price"))),

    eventsPerUser: () =>
      valueOf(
        events.filter(col("user_id").isNotNull()).groupBy("user_id").agg(count("*").alias("n")).agg(avg("n")),
      ),

    topProducts: () =>
      rowsOf(
        sales
          .join(brands, "brand_id", "left")
          .groupBy("product_id", "brand")
          .agg(roundedAmount(sum("price")).alias("revenue"))
          .orderBy(desc("revenue"), "product_id")
          .limit(TOP_PRODUCTS),
      ),

    eventsByHour: () =>
      rowsOf(
        events
          .filter(col("event_time").isNotNull())
          .groupBy(hour("event_time").alias("hour"))
          .agg(count("*").alias("events"))
          .orderBy("hour"),
      ),

    brandsAbove: (price) =>
      rowsOf(
        sales
          .join(brands, "brand_id")
          .groupBy("brand")
          .agg(avg("price").alias("meanPrice"))
          .filter(roundedAmount(col("meanPrice")).gt(price))
          .orderBy(roundedAmount(col("meanPrice")).desc(), "brand")
          .limit(MOST_LISTED),
      ),
  };
}
