/** Text that both engines take; to DuckDB a hint is a comment. */
import { scaled } from "./options.mjs";

export const FACTS = scaled(4_000_000);

const numbers = (count) => `range(${count}) AS numbers(id)`;

export const TABLES = {
  facts: `SELECT id, id * 2654435761 % 1000003 AS customer, CAST(id * 40503 % 10007 AS INT) AS product,
    CAST(id * 2654435761 % 4000037 AS DOUBLE) / 8 AS amount, concat('user-', CAST(id * 40503 % 4000037 AS STRING)) AS name
    FROM ${numbers(FACTS)}`,
  customers: `SELECT id * 7919 % 1000000 AS customer, CAST(id % 50 AS INT) AS region FROM ${numbers(scaled(1_000_000))}`,
  products: `SELECT CAST(id AS INT) AS product, CAST(id % 97 AS INT) AS weight FROM ${numbers(10_000)}`,
};

const byCustomer = (hint) =>
  `SELECT /*+ ${hint}(customers) */ count(*) AS n, sum(region) AS total, max(amount) AS most FROM facts JOIN customers USING (customer)`;

/** An OFFSET with no LIMIT needs the whole sort, and makes the answer depend on it. No two rows tie. */
const upperHalf = (key) =>
  `SELECT sum(id) AS total FROM (SELECT * FROM facts ORDER BY ${key} OFFSET ${FACTS >> 1})`;

export const QUERIES = {
  "broadcast join, 10,000 keys":
    "SELECT count(*) AS n, sum(weight) AS total, max(amount) AS most FROM facts JOIN products USING (product)",
  "shuffled hash join, 1,000,000 keys": byCustomer("SHUFFLE_HASH"),
  "sort-merge join, 1,000,000 keys": byCustomer("MERGE"),
  "sort by a double": upperHalf("amount"),
  "sort by a string": upperHalf("name"),
  "top 100": "SELECT sum(id) AS total FROM (SELECT * FROM facts ORDER BY amount DESC LIMIT 100)",
  "group by 1,000,003 keys":
    "SELECT count(*) AS n, max(total) AS most FROM (SELECT customer, sum(amount) AS total FROM facts GROUP BY customer)",
  "count distinct strings": "SELECT count(DISTINCT name) AS n FROM facts",
};
