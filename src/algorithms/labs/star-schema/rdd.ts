/**
 * The star with RDDs. A broadcast join is a map that every task looks its rows up in, and orders meet their items
 * in a shuffle. No optimizer narrows the rows here, so what is not projected first really travels.
 */
import type { Broadcast } from "../../../rdd/broadcast";
import type { Rdd } from "../../../rdd/rdd";
import type { DataFrame } from "../../../sql/api/data-frame";
import type { Session } from "../../../sql/api/session";
import type { Row } from "../../../sql/operators/rows";
import { plus, rounded } from "../etl/sums";
import type { StarVersion } from "./star";

type Id = string | number | bigint;

/** As text, so that an INT meets a BIGINT of the same value, as in SQL. */
const keyOf = (id: unknown): string | null => (id === null ? null : (id as Id).toString());

/** A row holds a timestamp as text that starts with its date. */
const dateOf = (timestamp: unknown): string | null => (timestamp as string | null)?.split(" ")[0] ?? null;

function byId(table: DataFrame, id: string, needed?: readonly string[]): Rdd<[string | null, Row]> {
  const keyed = table.rdd.keyBy((row) => keyOf(row[id])).filter(([key]) => key !== null);
  return needed
    ? keyed.mapValues((row) => Object.fromEntries(needed.map((name) => [name, row[name]!])))
    : keyed;
}

const typeOf = async (table: DataFrame, name: string): Promise<string> =>
  new Map(await table.dtypes()).get(name)!;

export function rddStar(session: Session): StarVersion {
  const lookup = async (
    dimension: DataFrame,
    id: string,
    needed?: readonly string[],
  ): Promise<Broadcast<Map<string | null, Row>>> =>
    session.broadcast(await byId(dimension, id, needed).collectAsMap(), `by ${id}`);

  return {
    async products(products, dimBrand, dimCategory) {
      const [brands, categories] = [
        await lookup(dimBrand, "brand_id"),
        await lookup(dimCategory, "category_id"),
      ];
      const rows = products.rdd.map((product) => [
        product.product_id,
        product.product_name,
        brands.value.get(keyOf(product.brand_id))?.brand_sk ?? null,
        categories.value.get(keyOf(product.category_id))?.category_sk ?? null,
        product.price,
      ]);
      const id = await typeOf(products, "product_id");
      const schema = `product_id ${id}, product_name STRING, brand_sk BIGINT, category_sk BIGINT, price DOUBLE`;
      return session.createDataFrame(rows, schema);
    },

    dates(orders) {
      const rows = orders.rdd
        .map((order) => dateOf(order.order_date))
        .filter((date) => date !== null)
        .distinct()
        .map((date) => [date, ...date.split("-").map(Number), (new Date(date).getUTCDay() + 6) % 7]);
      return session.createDataFrame(rows, "date DATE, year INT, month INT, day INT, weekday INT");
    },

    async facts({ items, orders, dimCustomer, dimProduct, dimDate }, projectFirst) {
      const only = (...needed: string[]): string[] | undefined => (projectFirst ? needed : undefined);
      const customers = await lookup(dimCustomer, "customer_id", only("customer_sk"));
      const products = await lookup(dimProduct, "product_id", only("product_sk"));
      const dates = await lookup(dimDate, "date", only("date_sk", "year", "month"));
      const rows = byId(items, "order_id", only("order_id", "product_id", "quantity", "unit_price"))
        .join(byId(orders, "order_id", only("customer_id", "order_date")))
        .flatMap(([, [item, order]]) => {
          const customer = customers.value.get(keyOf(order.customer_id));
          const product = products.value.get(keyOf(item.product_id));
          const date = dates.value.get(dateOf(order.order_date));
          if (!customer || !product || !date) return [];
          const [quantity, price] = [item.quantity as number | null, item.unit_price as number | null];
          const subtotal = quantity === null || price === null ? null : quantity * price;
          const keys = [date.date_sk, customer.customer_sk, product.product_sk];
          return [[item.order_id, ...keys, quantity, price, subtotal, date.year, date.month]];
        });
      return session.createDataFrame(
        rows,
        `order_id ${await typeOf(items, "order_id")}, date_sk BIGINT, customer_sk BIGINT, product_sk BIGINT, ` +
          "quantity INT, unit_price DOUBLE, subtotal DOUBLE, year INT, month INT",
      );
    },

    months: (facts) =>
      facts.rdd
        .map((fact) => [
          [fact.year, fact.month] as [number, number],
          { facts: 1, subtotal: fact.subtotal as number | null },
        ])
        .reduceByKey((a, b) => ({ facts: a.facts + b.facts, subtotal: plus(a.subtotal, b.subtotal) }))
        .sortByKey()
        .map(([[year, month], { facts, subtotal }]) => ({ year, month, facts, subtotal: rounded(subtotal) }))
        .collect(),
  };
}
