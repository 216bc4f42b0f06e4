/** Made-up CSV files in the shapes of the labs' data. A plan depends on their bytes, and not on what the rows say. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** Rows and columns. At a threshold of 8 kB, the tables of up to 60 rows are broadcast and the others are not. */
const TABLES = {
  customers: [60, "customer_id INT, name STRING, email STRING, created_at TIMESTAMP"],
  brands: [8, "brand_id INT, brand_name STRING"],
  categories: [9, "category_id INT, category_name STRING"],
  products: [60, "product_id INT, product_name STRING, brand_id INT, category_id INT, price DOUBLE"],
  orders: [2000, "order_id INT, customer_id INT, order_date TIMESTAMP"],
  items: [6000, "item_id INT, order_id INT, product_id INT, quantity INT, unit_price DOUBLE"],
  notes: [1000, "id INT, category STRING, value DOUBLE, text STRING"],
  clicks: [3000, "prev_title STRING, curr_title STRING, type STRING, n INT, ts TIMESTAMP"],
  topics: [12, "curr_title STRING, curr_category STRING"],
  events: [
    3000,
    "event_time TIMESTAMP, event_type STRING, product_id INT, brand STRING, price DOUBLE, user_id BIGINT, user_session STRING",
  ],
  foods: [1000, "code STRING, product_name STRING, brands STRING, grade STRING, created_t BIGINT"],
};

const CELLS = {
  INT: (row) => row % 97,
  BIGINT: (row) => 1_600_000_000 + (row % 89),
  DOUBLE: (row) => (row % 83) + 0.25,
  STRING: (row) => `word${row % 79}`,
  TIMESTAMP: (row) => `2025-0${1 + (row % 9)}-15 12:00:00`,
};

/** Writes the files, and gives the statements that make views of them. The last row is of nulls, as Spark assumes some are. */
export function createTables(folder) {
  const views = Object.entries(TABLES).map(([name, [rows, schema]]) => {
    const columns = schema.split(", ").map((column) => column.split(" "));
    const lines = Array.from({ length: rows }, (_, row) => columns.map(([, type]) => CELLS[type](row)));
    const path = join(folder, `${name}.csv`).replaceAll("\\", "/");
    writeFileSync(path, [columns.map(([column]) => column), ...lines, columns.map(() => ""), ""].join("\n"));
    return `CREATE TEMP VIEW ${name} (${schema}) USING csv OPTIONS (path ${JSON.stringify(path)}, header 'true')`;
  });
  return [...views, "SET spark.sql.shuffle.partitions = 4", "SET spark.sql.autoBroadcastJoinThreshold = 8kb"];
}
