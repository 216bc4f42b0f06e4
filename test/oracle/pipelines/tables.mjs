/** What each table of the labs that write must hold, as Spark SQL on the generated files. */
export const RECORDING = new URL("recorded.json", import.meta.url);

const quoted = (path) => `'${path.replaceAll("\\", "/").replaceAll("'", "\\'")}'`;
const csv = (name, schema, path, sep = ",") =>
  `CREATE TEMP VIEW ${name} ${schema} USING csv OPTIONS (path ${quoted(path)}, header true, sep '${sep}')`;

export const parquet = (name, path) =>
  `CREATE TEMP VIEW ${name} USING parquet OPTIONS (path ${quoted(path)})`;

const SOURCES = {
  customers: "(customer_id INT, name STRING, email STRING, created_at TIMESTAMP)",
  brands: "(brand_id INT, brand_name STRING)",
  categories: "(category_id INT, category_name STRING)",
  products: "(product_id INT, product_name STRING, brand_id INT, category_id INT, price DOUBLE)",
  orders: "(order_id INT, customer_id INT, order_date TIMESTAMP)",
  order_items: "(order_item_id INT, order_id INT, product_id INT, quantity INT, unit_price DOUBLE)",
};
const CREATED = "timestamp_seconds(bigint(created_t))";
const gold = (value, name) =>
  `SELECT ${value} AS ${name}, count(*) AS products FROM foods WHERE product_name IS NOT NULL GROUP BY 1`;

export const PIPELINES = {
  "star-schema": {
    dataset: { name: "store", size: 25 },
    views: (folder) =>
      Object.entries(SOURCES).map(([name, schema]) => csv(name, schema, `${folder}/${name}.csv`)),
    tables: {
      dim_customer: "SELECT xxhash64(customer_id) AS customer_sk, * FROM customers",
      dim_brand: "SELECT xxhash64(brand_id) AS brand_sk, * FROM brands",
      dim_category: "SELECT xxhash64(category_id) AS category_sk, * FROM categories",
      dim_product: `SELECT xxhash64(product_id) AS product_sk, product_id, product_name,
        xxhash64(brand_id) AS brand_sk, xxhash64(category_id) AS category_sk, price FROM products`,
      dim_date: `SELECT xxhash64(d) AS date_sk, d AS date, year(d) AS year, month(d) AS month, day(d) AS day,
        weekday(d) AS weekday FROM (SELECT DISTINCT to_date(order_date) AS d FROM orders)`,
      fact_sales: `SELECT order_id, xxhash64(to_date(order_date)) AS date_sk, xxhash64(customer_id) AS customer_sk,
        xxhash64(product_id) AS product_sk, quantity, unit_price, quantity * unit_price AS subtotal,
        year(order_date) AS year, month(order_date) AS month FROM order_items JOIN orders USING (order_id)`,
    },
  },
  medallion: {
    dataset: { name: "food-products", size: 40 },
    views: (folder) => [csv("foods", "", `${folder}/products.tsv`, "\\t")],
    tables: {
      bronze: `SELECT *, year(${CREATED}) AS created_year FROM foods`,
      silver: `SELECT code, product_name, brands, nutriscore_grade, ${CREATED} AS created_at,
        to_date(${CREATED}) AS created_date FROM foods WHERE product_name IS NOT NULL`,
      gold_by_day: gold(`to_date(${CREATED})`, "created_date"),
      gold_by_brand: gold("brands", "brands"),
      gold_by_nutriscore: gold("nutriscore_grade", "nutriscore_grade"),
    },
  },
};
