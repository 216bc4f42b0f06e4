import {
  type DatasetGenerator,
  type Fields,
  indexedTable,
  isoTime,
  money,
  secondsAt,
  table,
} from "../dataset-file";
import { Draws } from "../draws";
import { madeUpName } from "./words";

const [BRANDS, CATEGORIES, MOST_ITEMS] = [40, 12, 5];
const [CUSTOMER, PRODUCT, ORDER, ITEMS] = [0, 1, 2, 3];
const [OPENING, FIRST_ORDER, LAST_ORDER] = [
  secondsAt("2024-01"),
  secondsAt("2025-01"),
  secondsAt("2026-01") - 1,
];

/** Ids count from 1, and every reference has its row. */
export const store: DatasetGenerator = (size, seed) => {
  const [customers, products] = [Math.ceil(size / 10), Math.ceil(size / 20)];
  const priceOf = (product: number): string =>
    money(new Draws(seed, PRODUCT, product, 0).between(200, 30_000));

  function* items(): Iterable<Fields> {
    for (let [order, item] = [1, 1]; order <= size; order++) {
      const draws = new Draws(seed, ITEMS, order);
      for (const product of draws.several(1, MOST_ITEMS, () => draws.rank(products)))
        yield [item++, order, product + 1, draws.between(1, 4), priceOf(product)];
    }
  }

  return [
    indexedTable("customers.csv", "customer_id,name,email,created_at", customers, (row) => {
      const created = new Draws(seed, CUSTOMER, row).between(OPENING, FIRST_ORDER);
      return [row + 1, `Customer ${row + 1}`, `customer${row + 1}@example.com`, isoTime(created)];
    }),
    indexedTable("brands.csv", "brand_id,brand_name", BRANDS, (row) => [row + 1, madeUpName(97 * row)]),
    indexedTable("categories.csv", "category_id,category_name", CATEGORIES, (row) => [
      row + 1,
      `Category ${row + 1}`,
    ]),
    indexedTable("products.csv", "product_id,product_name,brand_id,category_id,price", products, (row) => {
      const draws = new Draws(seed, PRODUCT, row);
      return [
        row + 1,
        `Product ${row + 1}`,
        draws.between(1, BRANDS),
        draws.between(1, CATEGORIES),
        priceOf(row),
      ];
    }),
    indexedTable("orders.csv", "order_id,customer_id,order_date", size, (row) => {
      const draws = new Draws(seed, ORDER, row);
      return [row + 1, draws.between(1, customers), isoTime(draws.between(FIRST_ORDER, LAST_ORDER))];
    }),
    table(
      "order_items.csv",
      "order_item_id,order_id,product_id,quantity,unit_price",
      (size * (1 + MOST_ITEMS)) / 2,
      items(),
    ),
  ];
};
