/** The questions in SQL. A session or a brand is passed as a parameter, so it is never read as SQL. */
import type { DataFrame } from "../../../sql/api/data-frame";
import type { Session } from "../../../sql/api/session";
import { AMOUNT_DIGITS } from "../etl/sums";
import { MOST_LISTED, type Overview, rowsOf, type Shop, TOP_PRODUCTS, valueOf } from "./questions";

export function sqlShop(session: Session, flat: DataFrame): Shop {
  const sql = session.sql.bind(session);
  flat.cache().createOrReplaceTempView("flat");
  sql(
    `SELECT event_time, event_type, product_id, price, user_id, user_session FROM flat`,
  ).createOrReplaceTempView("events");
  sql(`SELECT product_id, max(category_id) AS category_id, max(category_code) AS category_code,
         xxhash64(max(brand)) AS brand_id
       FROM flat WHERE product_id IS NOT NULL GROUP BY product_id`)
    .cache()
    .createOrReplaceTempView("products");
  sql(`SELECT DISTINCT xxhash64(brand) AS brand_id, brand FROM flat WHERE brand IS NOT NULL`)
    .cache()
    .createOrReplaceTempView("brands");
  sql(`SELECT * FROM events WHERE event_type = 'purchase'`).createOrReplaceTempView("purchases");

  return {
    async overview() {
      const query = sql(`
        SELECT count(*) AS events, count_if(event_type = 'purchase') AS purchases,
          round(sum(CASE WHEN event_type = 'purchase' THEN price END), ${AMOUNT_DIGITS}) AS revenue,
          avg(CASE WHEN event_type = 'purchase' THEN price END) AS meanPrice
        FROM events`);
      return (await rowsOf<Overview>(query))[0]!;
    },

    categories: () => valueOf(sql(`SELECT count(DISTINCT category_id) FROM flat`)).then(Number),

    async session(name) {
      const query = sql(
        `SELECT user_session, round(sum(price), ${AMOUNT_DIGITS}) AS price FROM purchases
         WHERE user_session ${name === undefined ? "IS NOT NULL" : "= :name"}
         GROUP BY user_session ORDER BY price DESC, user_session LIMIT 1`,
        name === undefined ? {} : { name },
      );
      return (await rowsOf<{ user_session: string; price: number }>(query))[0];
    },

    async productsOf(brand) {
      const ofBrand = "FROM products JOIN brands USING (brand_id) WHERE brand = :brand";
      const listed = `SELECT product_id, category_id, category_code ${ofBrand} ORDER BY product_id LIMIT ${MOST_LISTED}`;
      return {
        productCount: Number(await valueOf(sql(`SELECT count(*) ${ofBrand}`, { brand }))),
        products: await rowsOf(sql(listed, { brand })),
      };
    },

    meanPriceOf: (brand) =>
      valueOf(
        sql(
          `SELECT avg(price) FROM purchases JOIN products USING (product_id) JOIN brands USING (brand_id)
           WHERE brand = :brand`,
          { brand },
        ),
      ),

    eventsPerUser: () =>
      valueOf(
        sql(
          `SELECT avg(n) FROM (SELECT count(*) AS n FROM events WHERE user_id IS NOT NULL GROUP BY user_id)`,
        ),
      ),

    topProducts: () =>
      rowsOf(
        sql(`SELECT product_id, brand, round(sum(price), ${AMOUNT_DIGITS}) AS revenue
             FROM purchases JOIN products USING (product_id) LEFT JOIN brands USING (brand_id)
             GROUP BY product_id, brand ORDER BY revenue DESC, product_id LIMIT ${TOP_PRODUCTS}`),
      ),

    eventsByHour: () =>
      rowsOf(
        sql(`SELECT hour(event_time) AS hour, count(*) AS events FROM events
             WHERE event_time IS NOT NULL GROUP BY 1 ORDER BY 1`),
      ),

    brandsAbove: (price) =>
      rowsOf(
        sql(
          `SELECT brand, avg(price) AS meanPrice
           FROM purchases JOIN products USING (product_id) JOIN brands USING (brand_id)
           GROUP BY brand HAVING round(meanPrice, ${AMOUNT_DIGITS}) > :price
           ORDER BY round(meanPrice, ${AMOUNT_DIGITS}) DESC, brand LIMIT ${MOST_LISTED}`,
          { price },
        ),
      ),
  };
}
