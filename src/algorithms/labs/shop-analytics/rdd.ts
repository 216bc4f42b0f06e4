/** The questions with RDDs. A product keeps its brand's name, so the only join is that of purchases to products. */
import type { Rdd } from "../../../rdd/rdd";
import { compareKeys } from "../../../rdd/shuffle/key-order";
import { descending, plus, rounded } from "../etl/sums";
import { averageOf, merged, sumOf, tallyOf } from "../tally";
import { type Id, MOST_LISTED, type Shop, TOP_PRODUCTS } from "./questions";

export interface ShopEvent {
  readonly event_time: string | null;
  readonly event_type: string | null;
  readonly product_id: Id | null;
  readonly category_id: Id | null;
  readonly category_code: string | null;
  readonly brand: string | null;
  readonly price: number | null;
  readonly user_id: Id | null;
  readonly user_session: string | null;
}

const greatest = <T>(a: T, b: T): T => (compareKeys(a, b) < 0 ? b : a);

export function rddShop(flat: Rdd<ShopEvent>): Shop {
  const events = flat.cache();
  const products = events
    .filter(({ product_id }) => product_id !== null)
    .map(({ product_id, category_id, category_code, brand }) => [
      product_id!,
      { category_id, category_code, brand },
    ])
    .reduceByKey((a, b) => ({
      category_id: greatest(a.category_id, b.category_id),
      category_code: greatest(a.category_code, b.category_code),
      brand: greatest(a.brand, b.brand),
    }))
    .cache();
  const purchases = events.filter(({ event_type }) => event_type === "purchase");
  const sales = purchases
    .map(({ product_id, price }) => [product_id!, price])
    .join(products)
    .map(([product_id, [price, { brand }]]) => ({ product_id, brand, price }));

  return {
    async overview() {
      const paid = await purchases.map(({ price }) => tallyOf([price])).fold(tallyOf([]), merged);
      const counts = { events: await events.count(), purchases: await purchases.count() };
      return { ...counts, revenue: rounded(sumOf(paid)), meanPrice: averageOf(paid) };
    },

    categories: () =>
      events
        .map(({ category_id }) => category_id)
        .filter((id) => id !== null)
        .distinct()
        .count(),

    async session(name) {
      const [first] = await purchases
        .filter(({ user_session }) => (name === undefined ? user_session !== null : user_session === name))
        .map(({ user_session, price }) => [user_session!, price])
        .reduceByKey(plus)
        .map(([user_session, price]) => ({ user_session, price: rounded(price) }))
        .takeOrdered(1, ({ user_session, price }) => [descending(price), user_session]);
      return first;
    },

    async productsOf(brand) {
      const ofBrand = products
        .filter(([, product]) => product.brand === brand)
        .map(([product_id, { category_id, category_code }]) => ({ product_id, category_id, category_code }));
      const listed = await ofBrand.takeOrdered(MOST_LISTED, ({ product_id }) => product_id);
      return { productCount: await ofBrand.count(), products: listed };
    },

    meanPriceOf: (brand) =>
      sales
        .filter((sale) => sale.brand === brand)
        .map(({ price }) => tallyOf([price]))
        .fold(tallyOf([]), merged)
        .then(averageOf),

    eventsPerUser: () =>
      events
        .filter(({ user_id }) => user_id !== null)
        .map(({ user_id }) => [user_id, 1])
        .reduceByKey((a, b) => a + b)
        .map(([, count]) => tallyOf([count]))
        .fold(tallyOf([]), merged)
        .then(averageOf),

    topProducts: () =>
      sales
        .map(({ product_id, brand, price }) => [[product_id, brand] as const, price])
        .reduceByKey(plus)
        .map(([[product_id, brand], revenue]) => ({ product_id, brand, revenue: rounded(revenue) }))
        .takeOrdered(TOP_PRODUCTS, ({ product_id, revenue }) => [descending(revenue), product_id]),

    eventsByHour: () =>
      events
        .filter(({ event_time }) => event_time !== null)
        .map(({ event_time }) => [parseInt(event_time!.split(" ")[1]!, 10), 1])
        .reduceByKey((a, b) => a + b)
        .sortByKey()
        .map(([hour, events]) => ({ hour, events }))
        .collect(),

    brandsAbove: (least) =>
      sales
        .filter(({ brand, price }) => brand !== null && price !== null)
        .map(({ brand, price }) => [brand!, tallyOf([price])])
        .reduceByKey(merged)
        .map(([brand, mean]) => ({ brand, meanPrice: averageOf(mean)! }))
        .filter(({ meanPrice }) => rounded(meanPrice)! > least)
        .takeOrdered(MOST_LISTED, ({ brand, meanPrice }) => [descending(rounded(meanPrice)), brand]),
  };
}
